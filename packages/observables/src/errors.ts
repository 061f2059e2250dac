import { InputError } from '@boxball/lattice';
import type { z } from 'zod';

export type Path = readonly (string | number)[];

/** A bad value among some options. A config turns its path into a file and a line. */
export class OptionError extends InputError {
  constructor(
    readonly path: Path,
    /** The rest of a sentence that starts with the path: "must be positive". */
    readonly problem: string,
  ) {
    super(`${formatPath(path)} ${problem}`.trimStart());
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
  throw new OptionError([...(issue.path as Path), ...key], problem);
}
