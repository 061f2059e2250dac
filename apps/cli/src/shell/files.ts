import { createReadStream, existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fileFault, writeAtomically } from '@boxball/runner/internal';
import { badInput } from './base-command.js';

const MOST_BYTES = 256 * 2 ** 20;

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
    throw badInput(`cannot read ${path}: ${fileFault(error)}`);
  }
  return Buffer.concat(parts);
}

/** Writes files by their paths within a folder. */
export function writeFiles(folder: string, files: ReadonlyMap<string, string>): void {
  for (const [name, text] of files) writeAtomically(join(folder, name), text);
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
