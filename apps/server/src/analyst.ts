/** The thread that reads what users send. However long that takes, the server goes on answering. */
import { InputError } from '@boxball/lattice';
import { ConfigError, createPlan, type Plan, planWarnings, toJson } from '@boxball/pipeline';
import { effort, measuredTimes } from '@boxball/pipeline/internal';
import { decodeText, fromJson } from '@boxball/text';
import { loadPlugins, type Plugins, readResult } from '@boxball/runner';
import { answer, type Query } from '@boxball/tba';
import { LIMITS, type Refusal, Refused, refuse, requireShallow, requireWithin } from './limits.js';
import { trajectoryOf } from './trajectory.js';

/** What the analyst does, by name. */
export type Tasks = typeof TASKS;

export interface Settings {
  readonly plugins: readonly string[];
  readonly maxWork: number;
}

export interface Question extends Settings {
  readonly kind: keyof Tasks;
  readonly body: Uint8Array;
}

export interface CheckedConfig {
  readonly text: string;
  /** The files of the plugins that it uses. */
  readonly plugins: readonly string[];
  readonly totalSamples: number;
  readonly warnings: readonly string[];
}

export function describePlan(plan: Plan, text: string): CheckedConfig {
  const files = plan.points.flatMap(({ pluginFiles }) => pluginFiles);
  return {
    text,
    plugins: [...new Set(files)],
    totalSamples: plan.points.reduce((sum, { config }) => sum + config.samples, 0),
    warnings: planWarnings(plan),
  };
}

function checkConfig(text: string, { registry }: Plugins, maxWork: number): CheckedConfig {
  const plan = createPlan(text, { registry });
  requireWithin('points of a sweep', plan.points.length, LIMITS.points);
  let work = 0;
  let allTimes = 0;
  for (const point of plan.points) {
    requireWithin('lattice.sites', point.config.lattice.sites, LIMITS.sites);
    work += effort(point);
    allTimes += measuredTimes(point);
  }
  requireWithin('measured times', allTimes, LIMITS.times);
  requireWithin('job size in site updates', work, maxWork);
  return describePlan(plan, text);
}

function textOf(body: Uint8Array): string {
  const text = decodeText(body);
  requireShallow(text);
  return text;
}

function jsonOf(body: Uint8Array): unknown {
  const text = textOf(body);
  try {
    return fromJson(text);
  } catch (error) {
    return refuse(400, `the body is not JSON: ${(error as Error).message}`);
  }
}

function answerQueries(queries: Query[]): string {
  if (!Array.isArray(queries)) refuse(400, 'the body must be an array of queries');
  requireWithin('queries', queries.length, LIMITS.queries);
  const entries = queries.reduce(
    (sum, query) => sum + (typeof query?.size === 'number' ? query.size ** 2 : 0),
    0,
  );
  requireWithin('matrix entries', entries, LIMITS.matrixEntries);
  return toJson(queries.map(answer));
}

const TASKS = {
  ready: () => true,
  config: (body, plugins, maxWork) => checkConfig(textOf(body), plugins, maxWork),
  exact: (body) => answerQueries(jsonOf(body) as Query[]),
  evolve: (body, { registry }) => trajectoryOf(jsonOf(body), registry),
  /** The body is the folder of a run. */
  resamples: async (body, plugins) =>
    toJson(await readResult(new TextDecoder().decode(body), plugins, { resamples: true })),
  pdf: async (svg) =>
    (await import('@boxball/print')).convertFigure(new TextDecoder().decode(svg), 'pdf'),
} satisfies Record<string, (body: Uint8Array, plugins: Plugins, maxWork: number) => unknown>;

let plugins: Promise<Plugins> | undefined;

export default async function analyse(question: Question): Promise<{ value: unknown } | Refusal> {
  try {
    const loaded = await (plugins ??= loadPlugins(question.plugins));
    return { value: await TASKS[question.kind](question.body, loaded, question.maxWork) };
  } catch (error) {
    if (error instanceof Refused) return error.refusal;
    if (error instanceof ConfigError)
      return {
        status: 400,
        error: error.message,
        line: error.place.line,
        column: error.place.column,
      };
    return { status: error instanceof InputError ? 400 : 500, error: (error as Error).message };
  }
}
