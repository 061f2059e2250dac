/** Tables of the functions that users write, and their faults. */
import { type Memory, type Table, TableError, type TableSource, tabulate } from '@boxball/circuit';
import { InputError } from './input-error.js';

/** A function of a user, as an error speaks of it. */
export interface Author {
  /** Such as "the function of carry". */
  readonly subject: string;
  /** Its stack says where the function was handed over. */
  readonly origin: Error;
  /** What to do if its table is too large. */
  readonly wayOut: string;
}

/** A function is called long after it was handed over, so the error takes its stack from there. */
export function faultOf({ subject, origin }: Author, problem: string, cause?: unknown): InputError {
  const error = new InputError(`${subject} ${problem}`, { cause });
  const stacks = [cause, origin].map((each) => (each instanceof Error ? (each.stack ?? '') : ''));
  const frames = stacks.flatMap((stack) =>
    stack.split('\n').filter((line) => /^\s+at /.test(line)),
  );
  error.stack = [`${error.name}: ${error.message}`, ...frames].join('\n');
  return error;
}

export function tableOf(author: Author, describe: () => TableSource<Memory>): Table {
  try {
    return tabulate(describe());
  } catch (error) {
    if (!(error instanceof TableError)) throw error;
    const advice = error.isTooLarge ? `. ${author.wayOut}` : '';
    throw faultOf(author, `${error.message}${advice}`, error.cause);
  }
}
