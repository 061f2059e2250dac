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

type Step = TableSource<Memory>['step'];

/** Work of slow calls is begun again with more time. Only a single call can take too long. */
function watched<T>(author: Author, step: Step, work: (step: Step) => T): T {
  let call = { values: [] as unknown[], start: Date.now() };
  function noted(...values: never[]): readonly unknown[] {
    call = { values, start: Date.now() };
    return step(...values);
  }
  for (let seconds = LONGEST_CALL_SECONDS + 1; ; seconds *= 4) {
    const finished = withinSeconds(seconds, () => work(noted));
    if (finished) return finished.value;
    if (Date.now() - call.start < 1000 * LONGEST_CALL_SECONDS) continue;
    const values = JSON.stringify(call.values).slice(1, -1);
    throw faultOf(
      author,
      `has not returned for (${values}) after ${LONGEST_CALL_SECONDS} s: it may have an endless loop`,
    );
  }
}

/** Does some work that calls a user's function. A fault of that function is laid at its author's door. */
export function supervised<T>(author: Author, step: Step, work: (step: Step) => T): T {
  let chance: Error | undefined;
  try {
    const result = noticingRandom(
      () => (chance ??= new Error()),
      () => (watchesLeft-- > 0 ? watched(author, step, work) : work(step)),
    );
    if (!chance) return result;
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

export function tableOf(
  author: Author,
  step: Step,
  describe: () => Omit<TableSource<Memory>, 'step'>,
): Table {
  return supervised(author, step, (noted) => tabulate({ ...describe(), step: noted }));
}
