import {
  accessSync,
  constants,
  createReadStream,
  existsSync,
  mkdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { badInput } from './base-command.js';

const MOST_BYTES = 256 * 2 ** 20;
const TOO_LARGE = 'it is larger than the limit of 256 MB';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EEXIST: 'it is a file',
  ENOTDIR: 'part of that path is a file',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
};

function reason(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}

/** The bytes of a file that the user named; `-` is standard input. */
export async function readInput(path: string): Promise<Uint8Array> {
  const parts: Buffer[] = [];
  let size = 0;
  try {
    for await (const part of path === '-' ? process.stdin : createReadStream(path)) {
      size += (part as Buffer).length;
      if (size > MOST_BYTES) throw new Error(TOO_LARGE);
      parts.push(part as Buffer);
    }
  } catch (error) {
    throw badInput(`cannot read ${path}: ${reason(error)}`);
  }
  return Buffer.concat(parts);
}

/** The bytes of a file that a config names. */
export function readNamedFile(path: string): Uint8Array {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new Error('it is not a file');
    if (stats.size > MOST_BYTES) throw new Error(TOO_LARGE);
    return readFileSync(path);
  } catch (error) {
    throw badInput(`cannot read ${path}: ${reason(error)}`);
  }
}

/** Writes files by their paths within a folder. With none, it checks that the folder can be written. */
export function writeFiles(folder: string, files: ReadonlyMap<string, string>): void {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw badInput(`cannot use the folder ${folder}: ${reason(error)}`);
  }
  for (const [name, text] of files) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
}

/** It lies at the root of the checkout or of the installed package, some folders above this file. */
export function examplesFolder(): string {
  for (
    let folder = fileURLToPath(import.meta.url);
    folder !== dirname(folder);
    folder = dirname(folder)
  ) {
    if (existsSync(join(folder, 'examples', 'first-run.yaml'))) return join(folder, 'examples');
  }
  throw new Error('the examples folder of Boxball is missing');
}
