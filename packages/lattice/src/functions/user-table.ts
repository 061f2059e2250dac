/** Tables of the functions that users write, and their faults. */
import { type Memory, type Table, TableError, type TableSource, tabulate } from '@boxball/circuit';
import { InputError } from '../input-error.js';
import { LONGEST_CALL_SECONDS, noticingRandom, withinSeconds } from './supervision.js';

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

/** A parameter that nothing fills would be `undefined`, which passes for 0. `given` lists what fills the others. */
export function requireArguments(
  author: Author,
  { length }: (...values: never[]) => unknown,
  count: number,
  given: string,
): void {
  if (length <= count) return;
  throw faultOf(author, `takes ${length} arguments, but gets only ${count}: ${given}`);
}

/** A watch costs more than a small table, and fields are tabulated for every batch. So only the first are watched. */
const WATCHED_TABLES = 48;
let watchesLeft = WATCHED_TABLES;

/** For when other functions may come, or the same with other options. */
export function watchAnew(): void {
  watchesLeft = WATCHED_TABLES;
}

/** A table of slow calls is begun again with more time. Only a single call can take too long. */
function tabulateWatched(author: Author, source: TableSource<Memory>): Table {
  let call = { values: [] as unknown[], start: Date.now() };
  function step(...values: never[]): readonly unknown[] {
    call = { values, start: Date.now() };
    return source.step(...values);
  }
  for (let seconds = LONGEST_CALL_SECONDS + 1; ; seconds *= 4) {
    const finished = withinSeconds(seconds, () => tabulate({ ...source, step }));
    if (finished) return finished.value;
    if (Date.now() - call.start < 1000 * LONGEST_CALL_SECONDS) continue;
    const values = JSON.stringify(call.values).slice(1, -1);
    throw faultOf(
      author,
      `has not returned for (${values}) after ${LONGEST_CALL_SECONDS} s: it may have an endless loop`,
    );
  }
}

export function tableOf(author: Author, describe: () => TableSource<Memory>): Table {
  let chance: Error | undefined;
  try {
    const source = describe();
    const table = noticingRandom(
      () => (chance ??= new Error()),
      () => (watchesLeft-- > 0 ? tabulateWatched(author, source) : tabulate(source)),
    );
    if (!chance) return table;
  } catch (error) {
    if (!(error instanceof TableError)) throw error;
    const advice = error.isTooLarge ? `. ${author.wayOut}` : '';
    if (!chance) throw faultOf(author, `${error.message}${advice}`, error.cause);
  }
  throw faultOf(
    author,
    'calls Math.random: it must depend on its arguments alone, and not on chance. A rule gets its chance from coins',
    chance,
  );
}
