import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findProgram } from '../../../tools/test/optional.js';
import { ROOT, runCommand, scratchFolder, until } from '../../../tools/test/run-command.js';
import { streamEvents } from '../src/event-stream.js';
import { serve } from './serve.js';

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
