/** The one way in which files are written. */
import {
  closeSync,
  existsSync,
  fchmodSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { fileFault } from '@boxball/text';

/** These stand for a file that is open already, as /dev/stdout does through its link. */
const DESCRIPTORS = /^\/(dev\/fd|proc\/\d+\/fd)\//;
const PERMISSIONS = 0o7777;

export interface OutputFile {
  /** Whether it is a temporary file until it is committed. A pipe or a device is written to as it is. */
  readonly isStaged: boolean;
  write(content: Uint8Array | string): void;
  /** Puts it in its place. With `backup`, what that held before moves there. */
  commit(backup?: string): void;
  /** Leaves nothing of it behind, unless it is committed. */
  close(): void;
}

/** Where a path leads, whether or not anything is there yet. */
function followLinks(path: string): string {
  const folder = realpathSync.native(dirname(path));
  const place = join(folder, basename(path));
  if (DESCRIPTORS.test(place) || !lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink())
    return place;
  const link = readlinkSync(place);
  return followLinks(isAbsolute(link) ? link : `${folder}/${link}`);
}

function stage(path: string): OutputFile {
  // This also refuses links that lead in a circle.
  const old = statSync(path, { throwIfNoEntry: false });
  const target = followLinks(path);
  const isStaged = (old?.isFile() ?? true) && !DESCRIPTORS.test(target);
  const temporary = `${target}.${process.pid}.tmp`;
  const descriptor = isStaged ? openSync(temporary, 'w', old?.mode) : openSync(path, 'a');
  let isOpen = true;
  return {
    isStaged,
    write: (content) => writeFileSync(descriptor, content),
    commit(backup) {
      if (!isStaged) return;
      if (old) keepMode(descriptor, old.mode);
      fsyncSync(descriptor);
      if (backup && existsSync(target)) renameSync(target, backup);
      renameSync(temporary, target);
    },
    close() {
      if (isOpen) closeSync(descriptor);
      isOpen = false;
      if (isStaged) rmSync(temporary, { force: true });
    },
  };
}

function keepMode(descriptor: number, mode: number): void {
  try {
    fchmodSync(descriptor, mode & PERMISSIONS);
  } catch {
    // Some file systems have no modes.
  }
}

function attempt<T>(path: string, operation: () => T): T {
  try {
    return operation();
  } catch (cause) {
    throw new Error(`cannot write ${path}: ${fileFault(cause)}`, { cause });
  }
}

/** A file that a reader, or a crash, sees all of or none of. It is written through links, and keeps its mode. */
export function openOutput(path: string): OutputFile {
  const file = attempt(path, () => stage(path));
  return {
    ...file,
    write: (content) => attempt(path, () => file.write(content)),
    commit: (backup) => attempt(path, () => file.commit(backup)),
  };
}

/** Writes a whole file at once, in a folder that need not exist yet. */
export function writeAtomically(path: string, content: Uint8Array | string, backup?: string): void {
  attempt(path, () => mkdirSync(dirname(path), { recursive: true }));
  const file = openOutput(path);
  try {
    file.write(content);
    file.commit(backup);
  } finally {
    file.close();
  }
}
