import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import type { Registry } from '@boxball/observables';
import { describePlugins } from '@boxball/pipeline/internal';
import { specFile } from '@boxball/report/internal';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Analysis } from './analysis.js';
import { streamEvents } from './event-stream.js';
import { type Example, exampleSchema } from './examples.js';
import { LIMITS, refuse, requireWithin } from './limits.js';
import type { RunQueue } from './run-queue.js';
import { listingSchema } from './run-record.js';
import { trajectorySchema } from './trajectory.js';

type Request = FastifyRequest<{
  Params: { id: string; file: string };
  Body: Uint8Array | undefined;
}>;

/** A route, with what the OpenAPI description says of it. */
export interface Route {
  readonly method: 'GET' | 'POST';
  readonly url: string;
  readonly summary: string;
  readonly body?: 'Config' | 'Queries' | 'Journey';
  readonly query?: z.ZodObject;
  readonly status?: number;
  /** The schema of a JSON answer, or else its media type. */
  readonly answer: z.ZodType | string;
  handle(request: Request, reply: FastifyReply): unknown;
}

export interface Services {
  readonly queue: RunQueue;
  readonly analysis: Analysis;
  readonly slowAnalysis: Analysis;
  readonly registry: Registry;
  readonly examples: readonly Example[];
}

const MEDIA_TYPES: Record<string, string> = {
  json: 'application/json',
  csv: 'text/csv',
  svg: 'image/svg+xml',
  html: 'text/html',
};

const nameQuery = z.object({
  name: z
    .string()
    .max(LIMITS.nameLength, `the name is past the limit of ${LIMITS.nameLength} characters`)
    .default(''),
});

const runQuery = z.object({
  resamples: z.enum(['0', '1', 'false', 'true'], 'resamples must be 0 or 1').default('0'),
});

const runSchema = listingSchema.extend({
  source: z.string().describe('the config as it was submitted'),
  complete: z.boolean(),
  rows: z
    .array(z.looseObject({}))
    .describe('with the other fields of a result, as `boxball run --json` prints them'),
});

const answersSchema = z.array(
  z.union([z.object({ value: z.unknown() }), z.object({ error: z.string() })]),
);
const bodyOf = ({ body }: Request): Uint8Array => body ?? new Uint8Array();

function queryOf<T>({ query }: Request, schema: z.ZodType<T>): T {
  const { data, error } = schema.safeParse(query);
  return error ? refuse(400, error.issues[0].message) : data;
}

export function createRoutes(services: Services): Route[] {
  const { queue, analysis, slowAnalysis, registry, examples } = services;
  let listeners = 0;

  /** From the last checkpoint, if there is one yet. */
  async function resultWithResamples(id: string): Promise<string | undefined> {
    const lacking = queue.lackingPlugin(queue.get(id));
    if (lacking) refuse(409, lacking);
    return existsSync(queue.path(id, 'run.msgpack'))
      ? slowAnalysis.ask('resamples', Buffer.from(queue.path(id, '')))
      : undefined;
  }

  async function sendRun(
    id: string,
    reply: FastifyReply,
    { resamples = false } = {},
  ): Promise<unknown> {
    const record = queue.look(id);
    const head = JSON.stringify({ ...listingSchema.parse(record), source: record.source });
    const result =
      (await (resamples ? resultWithResamples(id) : queue.result(id))) ??
      '{"complete":false,"warnings":[],"rows":[]}';
    // Joined as text, so that a large result is not parsed on the event loop.
    return reply.type('application/json').send(`${head.slice(0, -1)},${result.slice(1)}`);
  }

  /** A PDF is made from the SVG when it is asked for. A header says what it lacks. */
  async function sendFile(id: string, file: string, reply: FastifyReply): Promise<unknown> {
    const figures = queue.look(id).figures.flatMap((svg) => [svg, specFile(svg)]);
    const known = ['result.json', 'result.csv', 'report.html', ...figures];
    const stored = file.replace(/\.pdf$/, '.svg');
    const content =
      known.includes(stored) && (await readFile(queue.path(id, stored)).catch(() => undefined));
    if (!content) refuse(404, 'this run has no such file, or not yet');
    reply.header(
      'content-security-policy',
      "sandbox; default-src 'none'; style-src 'unsafe-inline'",
    );
    if (stored === file)
      return reply.type(`${MEDIA_TYPES[file.replace(/.*\./, '')]}; charset=utf-8`).send(content);
    const { bytes, warning } = await slowAnalysis.ask('pdf', content);
    if (warning) reply.header('boxball-warning', encodeURIComponent(`${file} ${warning}`));
    return reply.type('application/pdf').send(Buffer.from(bytes));
  }

  return [
    {
      method: 'POST',
      url: '/api/runs',
      summary: 'Queue a config, in JSON or YAML',
      body: 'Config',
      query: nameQuery,
      status: 201,
      answer: z.object({ id: z.string(), warnings: z.array(z.string()) }),
      async handle(request) {
        const { name } = queryOf(request, nameQuery);
        const config = await analysis.ask('config', bodyOf(request));
        return { id: queue.submit(config, name), warnings: config.warnings };
      },
    },
    {
      method: 'POST',
      url: '/api/check',
      summary: 'Check a config without running it',
      body: 'Config',
      answer: z.object({
        error: z.string().optional(),
        line: z.number().optional(),
        warnings: z.array(z.string()).optional(),
      }),
      // A fault in the config is what was asked for, so it is no error of the request.
      handle: (request) =>
        analysis.ask('config', bodyOf(request)).then(
          ({ warnings }) => ({ warnings }),
          (error) =>
            error.refusal && error.refusal.status !== 429 ? error.refusal : Promise.reject(error),
        ),
    },
    {
      method: 'GET',
      url: '/api/runs',
      summary: 'All runs, newest first',
      answer: z.array(listingSchema),
      handle: () => queue.list(),
    },
    {
      method: 'GET',
      url: '/api/runs/:id',
      summary: 'A run and its result so far',
      answer: runSchema,
      query: runQuery,
      handle(request, reply) {
        const resamples = ['1', 'true'].includes(queryOf(request, runQuery).resamples);
        return sendRun(request.params.id, reply, { resamples });
      },
    },
    {
      method: 'GET',
      url: '/api/runs/:id/progress',
      summary: 'A run without its result',
      answer: listingSchema,
      handle: ({ params }) => listingSchema.parse(queue.look(params.id)),
    },
    {
      method: 'GET',
      url: '/api/runs/:id/events',
      summary: 'The events progress, estimates and end',
      answer: 'text/event-stream',
      handle({ params }, reply) {
        const { id } = queue.get(params.id);
        requireWithin('listeners', listeners + 1, LIMITS.listeners, 429);
        listeners++;
        reply.hijack().raw.on('close', () => listeners--);
        streamEvents(queue, id, reply.raw);
      },
    },
    {
      method: 'POST',
      url: '/api/runs/:id/cancel',
      summary: 'Stop a run, and keep what it has',
      answer: runSchema,
      handle: ({ params }, reply) => queue.cancel(params.id).then(() => sendRun(params.id, reply)),
    },
    {
      method: 'GET',
      url: '/api/runs/:id/files/:file',
      summary: 'result.json, result.csv, report.html, or one of the figures, its PDF or its spec',
      answer: '*/*',
      handle: ({ params }, reply) => sendFile(params.id, params.file, reply),
    },
    {
      method: 'POST',
      url: '/api/evolve',
      summary: 'The trajectory of one ring',
      body: 'Journey',
      answer: trajectorySchema,
      handle: (request) => analysis.ask('evolve', bodyOf(request)),
    },
    {
      method: 'POST',
      url: '/api/exact',
      summary: 'Ask the oracle',
      body: 'Queries',
      answer: answersSchema,
      handle: async (request, reply) =>
        reply.type('application/json').send(await analysis.ask('exact', bodyOf(request))),
    },
    {
      method: 'GET',
      url: '/api/observables',
      summary: 'The observables, states and dynamics that a config may name',
      answer: z.object({
        observables: z.array(z.looseObject({})),
        states: z.array(z.looseObject({})),
        dynamics: z.array(z.looseObject({})),
      }),
      handle: () => describePlugins(registry),
    },
    {
      method: 'GET',
      url: '/api/examples',
      summary: 'Configs to start from',
      answer: z.array(exampleSchema),
      handle: () => examples,
    },
  ];
}
