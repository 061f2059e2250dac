/** A function of small integers, written out as all its answers. */

/** What a function carries from one call to the next: an integer, or a short list of them. */
export type Memory = number | readonly number[];

export interface TableSource<M extends Memory = number> {
  /** For each argument, the values that it can take. */
  readonly inputs: readonly (readonly number[])[];
  /** The first memory. Without it the function has none. */
  readonly start?: M;
  /**
   * It gets the memory, if it has one, and a value of each input. It returns the next memory, if it has
   * one, and then its outputs. Each is a non-negative integer, or a boolean for 0 and 1.
   */
  step(...values: never[]): readonly unknown[];
}

/** Its rows count through the memories, and for each through the inputs, the last one fastest. */
export interface Table {
  readonly inputs: readonly (readonly number[])[];
  /** All that can be reached from the start, which is the first. Without a memory there is just the empty list. */
  readonly memories: readonly Memory[];
  /** For each row, the index of the next memory. */
  readonly next: readonly number[];
  /** For each output, its value in each row. */
  readonly outputs: readonly (readonly number[])[];
}

export const MOST_ROWS = 4096;
/** A function is asked for about this many answers again, so that even a rare use of chance shows. */
const REPEATED_CALLS = { newTable: 4096, knownTable: 256 };
const MOST_KNOWN = 1000;

/** A function that cannot be tabulated. The message goes on from a subject such as "the function". */
export class TableError extends Error {
  override readonly name = 'TableError';

  constructor(
    message: string,
    /** Whether the function may be sound, and its table only too large. */
    readonly isTooLarge = false,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** A value as a message shows it, with its type where it would pass for a number. */
export function show(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(show).join(', ')}]`;
  if (value instanceof Promise) return 'a promise';
  if (typeof value === 'bigint') return `the BigInt ${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && value) return `an object of the type ${value.constructor?.name}`;
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}

const showCall = (values: readonly unknown[]): string => `(${values.map(show).join(', ')})`;

/** Every choice of one value from each list, the last one changing fastest. */
export function combinations(lists: Table['inputs']): number[][] {
  return lists.reduce<number[][]>(
    (heads, values) => heads.flatMap((head) => values.map((value) => [...head, value])),
    [[]],
  );
}

function integerOf(result: unknown, values: readonly unknown[]): number {
  if (typeof result === 'boolean') return Number(result);
  if (Number.isSafeInteger(result) && (result as number) >= 0) return Math.abs(result as number);
  const given = result === undefined ? 'nothing' : show(result);
  throw new TableError(
    `gives ${given} for ${showCall(values)}, where a non-negative integer or a boolean is needed`,
  );
}

function memoryOf(result: unknown, start: Memory, values: readonly unknown[]): Memory {
  if (typeof start === 'number') return integerOf(result, values);
  if (Array.isArray(result) && result.length === start.length)
    return result.map((part) => integerOf(part, values));
  throw new TableError(
    `gives ${show(result)} for ${showCall(values)}, where a list as long as its start ${show(start)} is needed`,
  );
}

/** The next memory, followed by the outputs. */
type Answer = [Memory, ...number[]];

export function answerOf(source: TableSource<Memory>, memory: Memory, inputs: number[]): Answer {
  const { start } = source;
  const values = start === undefined ? inputs : [memory, ...inputs];
  let results: readonly unknown[];
  try {
    // A function may change a list that it is given.
    const copies = start !== undefined && Array.isArray(memory) ? [[...memory], ...inputs] : values;
    results = source.step(...(copies as never[]));
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new TableError(`fails for ${showCall(values)}: ${reason}`, false, { cause });
  }
  if (!Array.isArray(results))
    throw new TableError(`gives ${show(results)} for ${showCall(values)}, where a list is needed`);
  const answer: Answer = [start === undefined ? memory : memoryOf(results[0], start, values)];
  for (let k = start === undefined ? 0 : 1; k < results.length; k++)
    answer.push(integerOf(results[k], values));
  return answer;
}

export function requireFewInputs(counts: readonly number[]): void {
  if (counts.reduce((a, b) => a * b, 1) <= MOST_ROWS) return;
  throw new TableError(
    `has ${counts.join(' × ')} rows in its table, and the limit is ${MOST_ROWS}`,
    true,
  );
}

/** The integers from 0 to `largest`, as the values of an input. */
export function upTo(largest: number): number[] {
  requireFewInputs([largest + 1]);
  return Array.from({ length: largest + 1 }, (_, value) => value);
}

export function requireFewRows(memories: readonly Memory[], cases: number): void {
  if (memories.length * cases <= MOST_ROWS) return;
  throw new TableError(
    `passes the limit of ${MOST_ROWS} rows in its table: its memory reaches ${show(memories.at(-1))}, and may grow without bound. If so, bound it with Math.min`,
    true,
  );
}

/** The memories that can be reached, and the answer in each row. */
function explore(source: TableSource<Memory>, cases: number[][]): [Memory[], Answer[]] {
  const memories = [source.start ?? []];
  const seen = new Set([String(memories[0])]);
  const answers: Answer[] = [];
  // The loop also visits the memories that it adds.
  for (const memory of memories) {
    requireFewRows(memories, cases.length);
    for (const inputs of cases) {
      const answer = answerOf(source, memory, inputs);
      if (answer.length !== (answers[0] ?? answer).length)
        throw new TableError('gives lists of different lengths');
      answers.push(answer);
      if (!seen.has(String(answer[0]))) memories.push(answer[0]);
      seen.add(String(answer[0]));
    }
  }
  return [memories, answers];
}

const known = new Map<string, Table>();

/**
 * Calls a function for every input and every memory that it can reach. A fault of the function is a TableError.
 *
 * @example
 * // The ones so far, modulo 3, and whether that number was 0.
 * tabulate({ inputs: [[0, 1]], start: 0, step: (count: number, bit: number) => [(count + bit) % 3, count === 0] });
 */
export function tabulate<M extends Memory>(source: TableSource<M>): Table {
  const { inputs, start } = source;
  requireFewInputs(inputs.map(({ length }) => length));
  const cases = combinations(inputs);
  const [memories, answers] = explore(source, cases);
  const key = JSON.stringify([inputs, start, answers]);

  // They are asked for backwards, so that a function that counts its calls shows too.
  const calls = known.has(key) ? REPEATED_CALLS.knownTable : REPEATED_CALLS.newTable;
  const rounds = Math.ceil(calls / answers.length);
  for (let call = rounds * answers.length - 1; call >= 0; call--) {
    const row = call % answers.length;
    const memory = memories[Math.floor(row / cases.length)];
    const values = cases[row % cases.length];
    const again = answerOf(source, memory, values);
    if (areAlike(again, answers[row])) continue;
    throw new TableError(
      `answers differently when it is called again for ${showCall(start === undefined ? values : [memory, ...values])}: it must depend on its arguments alone, and not on chance`,
    );
  }

  const indices = new Map(memories.map((memory, index) => [String(memory), index]));
  const table = known.get(key) ?? {
    inputs,
    memories,
    next: answers.map(([memory]) => indices.get(String(memory)) as number),
    outputs: answers[0].slice(1).map((_, k) => answers.map((answer) => answer[k + 1] as number)),
  };
  if (known.size === MOST_KNOWN) known.clear();
  known.set(key, table);
  return table;
}

function areAlike(a: Memory | Answer, b: Memory | Answer): boolean {
  if (typeof a === 'number' || typeof b === 'number') return a === b;
  return a.length === b.length && a.every((part, k) => areAlike(part, b[k]));
}
