import {
  createReadStream,
  existsSync,
  fstatSync,
  readdirSync,
  type Stats,
  statSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { loadConfig } from '@boxball/runner';
import { fileFault } from '@boxball/text';
import { badInput } from './base-command.js';
import { uninterrupted } from './stopping.js';

const MOST_BYTES = 256 * 2 ** 20;
const WRITTEN_BY_A_RUN =
  /^(result\.(json|csv)|report\.html|run\.msgpack.*|.*\.(svg|pdf|png|vl\.json))$/;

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

export async function readConfig(file: string, settings?: string[]): ReturnType<typeof loadConfig> {
  return (await import('@boxball/runner')).loadConfig(await readInput(file), { file, settings });
}

function statOf(path: string): Stats | undefined {
  try {
    return path === '-' ? fstatSync(0) : statSync(path);
  } catch {
    return undefined;
  }
}

/** Refuses to write over an input, by whatever name or link. `-` is standard input. */
export function requireNoInput(output: string, inputs: readonly string[]): void {
  const target = statOf(output);
  if (!target?.isFile()) return;
  const isSame = (input?: Stats): boolean => input?.dev === target.dev && input.ino === target.ino;
  if (inputs.map(statOf).some(isSame))
    throw badInput(
      `${output} is an input of this command, and was left as it is: choose another --out`,
    );
}

/** Refuses a folder in which a run would write over one of its inputs. */
export function requireRunFolder(folder: string, inputs: readonly string[] = []): void {
  if (folder === '-') throw badInput('--out is a folder here: --json prints the whole result');
  const names = statOf(folder)?.isDirectory() ? readdirSync(folder) : [];
  for (const name of names.filter((found) => WRITTEN_BY_A_RUN.test(found)))
    requireNoInput(join(folder, name), inputs);
}

type NamedFile = readonly [name: string, content: string | Uint8Array];

/** Writes files by their paths within a folder, as they come. */
export async function writeFiles(
  folder: string,
  files: Iterable<NamedFile> | AsyncIterable<NamedFile>,
): Promise<void> {
  // The runner is slow to load, and commands that only read have no need of it.
  const { writeAtomically } = await import('@boxball/runner/internal');
  for await (const [name, content] of files)
    await uninterrupted(() => writeAtomically(join(folder, name), content));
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
