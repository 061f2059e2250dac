import type { Registry } from '@boxball/observables';
import { configJsonSchema } from '@boxball/pipeline';
import { VERSION } from '@boxball/pipeline/internal';
import { querySchema } from '@boxball/tba';
import { z } from 'zod';
import type { Route } from './routes.js';
import { journeySchema } from './trajectory.js';

const refusalSchema = z.object({
  error: z.string(),
  line: z.number().optional(),
  column: z.number().optional(),
});
const content = (type: string, schema: object): object => ({ content: { [type]: { schema } } });

function operation({ url, summary, body, query, status = 200, answer }: Route): object {
  const inPath = Array.from(url.matchAll(/:(\w+)/g), ([, name]) => ({
    name,
    in: 'path',
    required: true,
    schema: { type: 'string' },
  }));
  const inQuery = Object.entries(query?.shape ?? {}).map(([name, schema]) => ({
    name,
    in: 'query',
    schema: z.toJSONSchema(schema),
  }));
  const media = body === 'Config' ? ['application/json', 'application/yaml'] : ['application/json'];
  const schema = { $ref: `#/components/schemas/${body}` };
  return {
    summary,
    parameters: [...inPath, ...inQuery],
    requestBody: body && {
      required: true,
      content: Object.fromEntries(media.map((type) => [type, { schema }])),
    },
    responses: {
      [status]: {
        description: summary,
        ...(typeof answer === 'string'
          ? content(answer, {})
          : content('application/json', z.toJSONSchema(answer))),
      },
      '4XX': {
        description: 'Refused, with the reason or the limit',
        ...content('application/json', z.toJSONSchema(refusalSchema)),
      },
    },
  };
}

/** The route that describes the others, and itself, from their validators. */
export function openApiRoute(routes: readonly Route[], registry: Registry): Route {
  const own: Route = {
    method: 'GET',
    url: '/api/openapi.json',
    summary: 'This description',
    answer: z.looseObject({}),
    handle: () => description,
  };
  const paths: Record<string, object> = {};
  for (const route of [...routes, own]) {
    const path = route.url.replace(/:(\w+)/g, '{$1}');
    paths[path] = { ...paths[path], [route.method.toLowerCase()]: operation(route) };
  }
  const description = {
    openapi: '3.1.0',
    info: { title: 'Boxball', version: VERSION },
    security: [{}, { token: [] }],
    paths,
    components: {
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
      schemas: {
        Config: configJsonSchema(registry),
        Queries: { type: 'array', items: querySchema() },
        Journey: z.toJSONSchema(journeySchema, { io: 'input', unrepresentable: 'any' }),
      },
    },
  };
  return own;
}
