import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { onTestFinished } from 'vitest';
import { findProgram } from './optional.js';
import { scratchFolder, until } from './run-command.js';

export const redisServer = findProgram(['redis-server']);
export const PASSWORD = 'open-sesame';

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A Redis on loopback that forgets everything when it is restarted. */
export async function startRedis(...settings) {
  const [port, cwd] = [await freePort(), scratchFolder()];
  let child;
  async function start() {
    let log = '';
    child = spawn(
      redisServer,
      ['--port', port, '--bind', '127.0.0.1', '--save', '', '--requirepass', PASSWORD, ...settings],
      { cwd },
    );
    child.stdout.on('data', (data) => (log += data));
    await until(() => log.includes('Ready to accept'));
  }
  onTestFinished(() => child.kill('SIGKILL'));
  await start();
  const stop = () => (child.kill('SIGKILL'), once(child, 'exit'));
  const restart = () => stop().then(start);
  const signal = (name) => child.kill(name);
  return { url: `redis://:${PASSWORD}@127.0.0.1:${port}`, start, stop, restart, signal };
}
