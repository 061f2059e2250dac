import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(ROOT, 'apps/cli/bin/boxball.js');

/** Runs a program to its end, whatever its exit status. */
export function runCommand(file, args, { input = '', ...options } = {}) {
  const env = { ...process.env, NODE_ENV: 'production', NO_COLOR: '1', ...options.env };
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
