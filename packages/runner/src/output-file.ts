import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { fileFault } from '../file-fault.js';

/**
 * Writes a file so that a reader, or a crash, sees all of it or none. With `backup`, what the file
 * held before moves there.
 */
export function writeAtomically(path: string, content: Uint8Array | string, backup?: string): void {
  const temporary = `${path}.${process.pid}.tmp`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    const descriptor = openSync(temporary, 'w');
    try {
      writeFileSync(descriptor, content);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    if (backup && existsSync(path)) renameSync(path, backup);
    renameSync(temporary, path);
  } catch (cause) {
    if (existsSync(temporary)) rmSync(temporary, { force: true });
    throw new Error(`cannot write ${path}: ${fileFault(cause)}`, { cause });
  }
}
