import { InputError } from '@boxball/lattice';
import type { z } from 'zod';

export type Path = readonly (string | number)[];

/** A bad value among some options. A config turns its path into a file and a line. */
export class OptionError extends InputError {
  constructor(
    /** The keys and positions that lead to the value. */
    readonly path: Path,
    /** The rest of a sentence that starts with the path: "must be positive". */
    readonly problem: string,
    /** Whether the fault is in the last key of the path, and not in its value. */
    readonly part?: 'key',
  ) {
    super(`${formatPath(path)} ${problem}`.trimStart());
  }
}

/** Runs `read`, and puts `path` before the path of an OptionError that it throws. */
export function within<T>(path: Path, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    throw new OptionError([...path, ...error.path], error.problem, error.part);
  }
}

export function formatPath(path: Path): string {
  const parts = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`));
  return parts.join('').replace(/^\./, '');
}

/** The parsed value, or an OptionError. A misspelt key comes first: it explains a missing one. */
export function validate<T>(schema: z.ZodType<T>, value: unknown): T {
  const { data, error } = schema.safeParse(value);
  if (!error) return data;
  const issue = error.issues.find(({ code }) => code === 'unrecognized_keys') ?? error.issues[0];
  const key = issue.code === 'unrecognized_keys' ? [issue.keys[0]] : [];
  const problem = /^[A-Z]/.test(issue.message) ? `is not valid: ${issue.message}` : issue.message;
  throw new OptionError(
    [...(issue.path as Path), ...key],
    problem,
    key.length > 0 ? 'key' : undefined,
  );
}

/** The same for what a hook has returned. A fault is then the plugin's, and not that of an option in the config. */
export function validateReturned<T>(schema: z.ZodType<T>, value: unknown): T {
  try {
    return validate(schema, value);
  } catch (cause) {
    throw new TypeError((cause as Error).message, { cause });
  }
}
