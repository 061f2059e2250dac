import { request } from 'node:http';
import { expect, test } from 'vitest';
import { boxball, scratchFolder } from '../../../tools/test/run-command.js';
import { config, serve } from './serve.js';

const query = (more) => ({ quantity: 'drude-weight', density: 0.3, l: 5, ...more });
const queries = (count, more) => JSON.stringify(Array(count).fill(query(more)));
const small = config(10);
const aliases = `a: &a [1]\nb: &b [${'*a,'.repeat(20)}]\nc: &c [${'*b,'.repeat(20)}]\nd: [${'*c,'.repeat(20)}]`;

const REFUSED = [
  ['/api/runs', undefined, { host: 'evil.example' }, 403, 'Host header'],
  ['/', undefined, { host: '127.0.0.1.evil.example' }, 403, 'Host header'],
  ['/api/runs', small, { origin: 'http://evil.example' }, 403, 'another Origin'],
  ['/api/runs', small, { origin: 'http://127.0.0.1:1' }, 403, 'another Origin'],
  [
    '/api/runs',
    undefined,
    { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'image' },
    403,
    'another Origin',
  ],
  ['/api/runs', `${small}plugins: [./code.js]`, {}, 400, 'config:6:1 plugins is not allowed here'],
  ['/api/runs', `${small}sweep: { plugins: [./code.js] }`, {}, 400, 'cannot be swept'],
  [
    '/api/runs',
    small.replace('iid, density: 0.3', 'fixed, file: secret.txt'),
    {},
    400,
    'state.file is not allowed here',
  ],
  [
    '/api/runs',
    `${small.replace('iid, density: 0.3', 'fixed')}sweep: { state.file: [secret.txt] }`,
    {},
    400,
    'state.file is not allowed here',
  ],
  ['/api/runs', '', {}, 400, 'must be a mapping'],
  ['/api/runs', `#${'x'.repeat(263_000)}`, {}, 413, 'limit of 262144 bytes'],
  ['/api/runs', '['.repeat(50_000), {}, 422, "nesting: 50000 is past this server's limit of 20"],
  ['/api/runs', '- '.repeat(50_000), {}, 422, 'nesting'],
  ['/api/runs', aliases, {}, 400, 'aliases that cannot be expanded within the limit of 100'],
  ['/api/runs', config(1e12), {}, 422, 'job size in site updates'],
  ['/api/runs', config(10, 2e6), {}, 422, 'lattice.sites: 2000000'],
  [
    '/api/runs',
    `${small}sweep: { seed: [${[...Array(101).keys()]}] }`,
    {},
    422,
    'points of a sweep: 101',
  ],
  [
    '/api/runs',
    `${small.replace('steps: 10', 'steps: 15000')}sweep: { seed: [1, 2], observables.0.times: all }`,
    {},
    422,
    'measured times',
  ],
  [`/api/runs?name=${'n'.repeat(101)}`, small, {}, 400, 'limit of 100 characters'],
  ['/api/runs/000000000000', undefined, {}, 404, 'no run with that id'],
  ['/api/exact', '{}', {}, 400, 'array of queries'],
  ['/api/exact', queries(2001), {}, 422, 'queries: 2001'],
  ['/api/exact', queries(2, { size: 500 }), {}, 422, 'matrix entries'],
  [
    '/api/exact',
    queries(2000, { quantity: 'current-variance', density: 0.49999, l: 1e5 }),
    {},
    422,
    'limit of 3 s',
  ],
];

test('each guard refuses with its reason, and the server goes on', async () => {
  const { call, url } = await serve(
    scratchFolder({ 'code.js': 'process.exit(9)', 'secret.txt': '01' }),
    '--workers',
    '1',
  );
  for (const [path, body, headers, status, reason] of REFUSED) {
    expect
      .soft(await call(path, body, headers), reason)
      .toMatchObject({ status, json: { error: expect.stringContaining(reason) } });
  }
  expect((await call('/api/runs')).json).toEqual([]);
  const crowd = await Promise.all(
    Array.from({ length: 12 }, () => call('/api/exact', queries(300))),
  );
  expect(new Set(crowd.map(({ status }) => status))).toEqual(new Set([200, 429]));
  expect(
    (await call('/api/exact', JSON.stringify([query(), query({ l: 0 })]), { origin: url })).json,
  ).toEqual([
    { value: expect.closeTo(7.637383853, 8) },
    { error: expect.stringContaining('l must be') },
  ]);

  // One run computes, and twenty wait.
  const replies = [];
  for (let k = 0; k < 22; k++) replies.push(await call('/api/runs', config(1e9)));
  expect(replies.map(({ status }) => status)).toEqual([...Array(21).fill(201), 429]);
  expect(replies[21].json.error).toContain('queue length');
  const ids = replies.slice(0, 21).map(({ json }) => json.id);
  for (const file of ['job.json', '..%2F..%2Fsecret.txt'])
    expect((await call(`/api/runs/${ids[0]}/files/${file}`)).status).toBe(404);

  const listen = () =>
    new Promise((resolve) =>
      request(`${url}/api/runs/${ids[20]}/events`, { agent: false }, resolve).end(),
    );
  const listeners = await Promise.all(Array.from({ length: 501 }, listen));
  expect(listeners.filter(({ statusCode }) => statusCode === 429)).toHaveLength(1);
  for (const listener of listeners) listener.destroy();
  for (const id of ids.reverse())
    expect((await call(`/api/runs/${id}/cancel`, '')).json.status).toBe('cancelled');
});

test('an address other than loopback needs a token', async () => {
  expect(await boxball(['serve', '--host', '0.0.0.0'], { cwd: scratchFolder() })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('needs a token'),
  });
});

test('with a token, every route of the description needs it', async () => {
  const { call } = await serve(scratchFolder(), '--token', 'sesame', '--allow-host', 'lab.example');
  const { json, headers } = await call('/api/openapi.json', undefined, {
    authorization: 'Bearer sesame',
    host: 'lab.example',
  });
  const routes = Object.entries(json.paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => [path, method]),
  );
  expect(routes).toHaveLength(13);
  for (const [path, method] of [...routes, ['/%61pi/runs', 'get']]) {
    expect(
      (await call(path, method === 'post' ? small : undefined, { authorization: 'Bearer sesam' }))
        .status,
      path,
    ).toBe(401);
  }
  expect(json.components.schemas.Config.properties).toHaveProperty('observables');
  const [cookie] = headers['set-cookie'][0].split(';');
  expect((await call('/api/observables', undefined, { cookie })).json.observables[0].name).toBe(
    'current-correlation',
  );
});
