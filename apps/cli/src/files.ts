import { createReadStream } from 'node:fs';
import { badInput } from './base-command.js';

const MOST_BYTES = 256 * 2 ** 20;

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

/** The bytes of a file that the user named; `-` is standard input. */
export async function readInput(path: string): Promise<Uint8Array> {
  const parts: Buffer[] = [];
  let size = 0;
  try {
    for await (const part of path === '-' ? process.stdin : createReadStream(path)) {
      size += (part as Buffer).length;
      if (size > MOST_BYTES) throw new Error('it is larger than the limit of 256 MB');
      parts.push(part as Buffer);
    }
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw badInput(`cannot read ${path}: ${REASONS[code] ?? message}`);
  }
  return Buffer.concat(parts);
}
