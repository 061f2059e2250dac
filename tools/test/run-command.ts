import { execFile, spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished, vi } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(ROOT, 'apps/cli/bin/boxball.js');

/** No test needs certificates, and reading them doubles the time that Node takes to start. */
const SETTINGS = { NODE_ENV: 'production', NO_COLOR: '1', NODE_EXTRA_CA_CERTS: undefined };

/** Runs a program to its end, whatever its exit status. */
export function runCommand(file, args, { input = '', ...options } = {}) {
  const env = { ...process.env, ...SETTINGS, ...options.env };
  return new Promise((resolve) => {
    const child = execFile(
      file,
      args,
      { maxBuffer: 2 ** 28, ...options, env },
      (error, stdout, stderr) =>
        resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
    child.stdin.on('error', () => {}).end(input);
  });
}

export const boxball = (args, options) => runCommand(process.execPath, [BIN, ...args], options);

/** A folder outside the checkout with these files, removed when the test ends. */
export function scratchFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'boxball-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** Starts the command and goes on. It is killed when the test ends, at the latest. */
export function startBoxball(args, options) {
  const env = { ...process.env, ...SETTINGS, ...options?.env };
  const child = spawn(process.execPath, [BIN, ...args], { ...options, env });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (data) => (output[name] += data));
  const ended = new Promise((resolve) =>
    child.on('close', (code, signal) => resolve({ status: code ?? signal, ...output })),
  );
  const kill = (signal = 'SIGKILL') => (child.kill(signal), ended);
  onTestFinished(() => kill());
  return { output, ended, kill };
}

/** Waits until `check` stops throwing and returns something truthy. */
export const until = (check) =>
  vi.waitUntil(
    async () =>
      Promise.resolve()
        .then(check)
        .catch(() => false),
    { timeout: 60_000, interval: 10 },
  );
