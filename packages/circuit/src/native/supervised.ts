/**
 * Runs a program and waits for it, in a way that can be cut short. A thread within `spawnSync` cannot be
 * ended, and the program would outlive a process that is.
 */
import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const POLL_MS = 2;
const LONGEST_MS = 120_000;

/**
 * The shell reads from a pipe that closes when its caller is done or gone. It then ends all that it has
 * started, and removes the folder. The status is written in place, which works on a full disk too.
 */
const SUPERVISOR = `
("$@" <"$TMPDIR/input" >"$TMPDIR/output" 2>"$TMPDIR/errors"; echo $? 1<>"$TMPDIR/status") &
trap '' TERM
read -r line
kill 0
wait
command -p rm -rf "$TMPDIR"`;

export interface Finished {
  /** There is none if it took too long. A program that was not found has 127. */
  readonly status?: number;
  readonly output: string;
  readonly errors: string;
}

function awaitStatus(path: string): number | undefined {
  const never = new Int32Array(new SharedArrayBuffer(4));
  for (let waited = 0; waited < LONGEST_MS; waited += POLL_MS) {
    const text = readFileSync(path, 'utf8');
    if (text.includes('\n')) return parseInt(text);
    Atomics.wait(never, 0, 0, POLL_MS);
  }
  return undefined;
}

/** The command gets a private folder within `parent`, which lasts until `use` has returned. */
export function runSupervised<T>(
  { parent, input, command }: { parent: string; input: string; command(folder: string): string[] },
  use: (finished: Finished, folder: string) => T,
): T {
  const folder = mkdtempSync(join(parent, 'boxball-build-'));
  let child: ReturnType<typeof spawn> | undefined;
  try {
    const files = { input, output: '', errors: '', status: '    ' };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    child = spawn('/bin/sh', ['-c', SUPERVISOR, 'sh', ...command(folder)], {
      detached: true,
      stdio: ['pipe', 'ignore', 'ignore'],
      env: { ...process.env, TMPDIR: folder },
    });
    child.on('error', () => undefined).unref();
    if (child.pid === undefined) throw new Error('/bin/sh cannot be started');
    const status = awaitStatus(join(folder, 'status'));
    const read = (name: string): string => readFileSync(join(folder, name), 'utf8');
    return use({ status, output: read('output'), errors: read('errors') }, folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
    child?.stdin?.destroy();
  }
}
