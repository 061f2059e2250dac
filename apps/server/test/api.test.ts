import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect, test } from 'vitest';
import { findProgram } from '../../../tools/test/optional.js';
import { ROOT, runCommand, scratchFolder, until } from '../../../tools/test/run-command.js';
import { streamEvents } from '../src/event-stream.js';
import { config, serve } from './serve.js';

test.runIf(findProgram(['curl']))('the requests of docs/server.md work', async () => {
  const [, script] = /```sh\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs/server.md'), 'utf8'));
  const { url } = await serve(scratchFolder(), '--workers=1');
  const { stdout } = await runCommand(
    'sh',
    ['-c', script.replaceAll('http://127.0.0.1:8426', url)],
    {
      cwd: ROOT,
      env: { no_proxy: '*' },
    },
  );
  expect(stdout).toMatch(/^{"id":"\w+".*"value": ?7.6373/s);
});

test('a listener that takes nothing is sent nothing more, and then gets the newest', async () => {
  const summary = {
    id: '0123456789ab',
    name: '',
    status: 'running',
    submitted: '',
    totalSamples: 1e6,
    fraction: 0,
    figures: [],
    error: null,
    notice: null,
  };
  let [samples, notify] = [0];
  const queue = {
    get: () => ({ ...summary, samples }),
    result: async () => undefined,
    watch: (_, listener) => ((notify = listener), () => (notify = undefined)),
  };
  const written = [];
  const response = Object.assign(new EventEmitter(), {
    writeHead() {},
    write: (text) => ((response.writableNeedDrain = true), written.push(text)),
  });
  streamEvents(queue, summary.id, response);
  for (; samples < 1000; samples++) await notify(true);
  expect(written).toHaveLength(1);
  response.writableNeedDrain = false;
  response.emit('drain');
  await until(() => written.length === 2);
  expect(written[1]).toContain('"samples":1000');
  response.emit('close');
  expect(notify).toBeUndefined();
});

test('the description takes the queries that the route takes, and a costly job is refused', async () => {
  const { call } = await serve(scratchFolder(), '--workers=1');
  const { schemas } = (await call('/api/openapi.json')).json.components;
  const isValid = new Ajv2020({ strict: false }).compile(schemas.Queries);
  const place = { l: 'Inf', u: 0.5, tau: 0 };
  const queries = [
    { quantity: 'profile-density', profile: '0.1 + 0.1 * u', ...place },
    {
      quantity: 'profile-density',
      profile: [
        [0, 0.1],
        [1, 0.2],
      ],
      ...place,
    },
    { quantity: 'ball-current', fugacity: [0.5, 0.2], box: 2, color: 1, l: 3 },
    { quantity: 'velocity', y: [0.2], k: 1, l: 2, value: 7 },
    { quantity: 'profile-density', profile: 0.3, ...place },
    { quantity: 'ball-current', l: 3 },
    { quantity: 'ball-current', density: 0.3, l: 3, box: 2 },
    { quantity: 'onsager', fugacity: 0.3, l: 3 },
  ];
  const answers = (await call('/api/exact', JSON.stringify(queries))).json;
  expect(answers.map((answer) => 'value' in answer)).toEqual(queries.map((_, k) => k < 4));
  expect(queries.map((query) => isValid([query]))).toEqual(queries.map((_, k) => k < 4));

  const dense = config(1e8, 1e5).replace('iid, density: 0.3', 'gibbs, y: [100]');
  expect((await call('/api/check', dense)).json.error).toContain('job size');
});
