/** The two output streams. Results go to one, and all else to the other. Neither can stop a run. */
import { Writable } from 'node:stream';

const { stdout, stderr } = process;

/** Whatever else writes to standard output, a plugin on any thread included, goes to standard error. */
export function reserveStandardOutput(): void {
  stdout.write = ((...args: Parameters<typeof stderr.write>) => {
    stderr.write(...args);
    // Those who pipe into it would otherwise wait for the wrong stream to drain.
    return true;
  }) as typeof stdout.write;
  // A failure reaches `print`, which reports it. Progress that cannot be shown is dropped.
  for (const stream of [stdout, stderr]) stream.removeAllListeners('error').on('error', () => {});
}

export function print(text: string, end = '\n'): Promise<void> {
  return printBytes(text + end);
}

/** Writes results, and waits until they are taken. */
export function printBytes(content: Uint8Array | string): Promise<void> {
  return new Promise((resolve, reject) => {
    Writable.prototype.write.call(stdout, content, 'utf8', (error) => {
      if (!error) return resolve();
      const { code } = error as NodeJS.ErrnoException;
      const reason = code === 'ENOSPC' ? 'the disk is full' : error.message;
      reject(Object.assign(new Error(`cannot write to standard output: ${reason}`), { code }));
    });
  });
}

/** Control characters in a user's text would otherwise drive the terminal. */
function printable(text: string): string {
  return text.replace(
    /[^\P{Cc}\n]/gu,
    (c) => `\\x${c.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

/** Writes a line that is not a result. A password in a URL, echoed by a parse error, is hidden. */
export function note(text: string): void {
  stderr.write(`${printable(text).replace(/(:\/\/)\S*@/g, '$1…@')}\n`);
}

export function warn(text: string): void {
  note(`warning: ${text}`);
}
