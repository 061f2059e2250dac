import { InputError } from '@boxball/lattice';
import type { EstimateOptions, Row } from '@boxball/observables';
import { estimateRecords, sizeOf } from '@boxball/observables/internal';
import { toJson } from '@boxball/text';
import type { Config, FigureStyles } from '../config/schema.js';
import { ConfigError } from '../config/source.js';
import { BLOCKS } from '@boxball/stats/internal';
import type { Account, Ledger } from '../execution/ledger.js';
import { unrepeatableWarnings } from '../execution/terms.js';
import type { Plan, Point } from '../planning/plan.js';
import { mergeFigureStyles, warnOfUnusedStyles } from './figure-styles.js';
import { judge, type Verdict } from './verdict.js';
import { VERSION } from '../version.js';

export interface ResultRow extends Row {
  /** The swept paths, and their values for this row. */
  readonly point: Point['values'];
}

/** Write it with `toJson`. */
export interface Result {
  /** The version of this layout. */
  readonly format: 1;
  /** The version of Boxball. */
  readonly version: string;
  /** With its defaults filled in. */
  readonly config: Config;
  /** Whether every sample of every point is in. */
  readonly complete: boolean;
  /** `wasm`, `native`, or `native+wasm` if both took part. */
  readonly backend: string | null;
  /** What may be wrong with the rows, in sentences for the user. */
  readonly warnings: readonly string[];
  /** Whether the rows agree with their exact values. */
  readonly verdict: Verdict;
  /** By point, then by observable, then by time. */
  readonly rows: readonly ResultRow[];
  /** How many samples the rows rest on, over all points. */
  readonly samples?: number;
  /** How each quantity is to be drawn, as its plugin and the config say. */
  readonly figures?: FigureStyles;
  /** With `resamples`: for each point, how many samples each of the 128 blocks has. */
  readonly blocks?: readonly {
    readonly point: Point['values'];
    readonly samples: readonly number[];
  }[];
  /** For each tilted point: the moves that each sample made, and their length. */
  readonly tilts?: readonly {
    readonly point: Point['values'];
    readonly moves: number;
    readonly block: number;
  }[];
  /** After `--reestimate`: the edited plugins whose formulas made the rows from the stored sums. */
  readonly reestimated?: readonly { readonly path: string; readonly hash: string }[];
}

/** Such as `dynamics.capacity=5 state.density=0.3`. */
export function describeValues(values: Readonly<Record<string, unknown>>): string {
  const spell = (value: unknown): string => toJson(value).replaceAll('"', '');
  return Object.entries(values)
    .map(([name, value]) => `${name}=${spell(value)}`)
    .join(' ');
}

export function locateWarnings({ values }: Point, warnings: readonly string[]): string[] {
  const where = describeValues(values);
  return warnings.map((warning) => (where ? `at ${where}, ${warning}` : warning));
}

/** What can be said against a plan before it runs. The result repeats it. */
export function planWarnings(plan: Plan): string[] {
  return plan.points.flatMap((point) =>
    locateWarnings(point, estimateRecords(point.schedules, new Map()).warnings),
  );
}

/** Their JSON then nears the longest text that Node can hold. */
const MOST_RESAMPLED_ROWS = 100_000;

export function requireFewResamples({ points }: Plan): void {
  const columns = points
    .flatMap(({ schedules }) => schedules)
    .reduce((sum, { columns }) => sum + columns, 0);
  if (columns <= MOST_RESAMPLED_ROWS) return;
  throw new InputError(
    `resamples are given for ${MOST_RESAMPLED_ROWS} rows at most, and this run has about ${Math.round(columns)}: split its sweep`,
  );
}

function blockSizes({ done }: Account): number[] {
  const before = (end: number, block: number): number =>
    Math.floor((end + BLOCKS - 1 - block) / BLOCKS);
  return Array.from({ length: BLOCKS }, (_, block) =>
    done.reduce((size, [start, end]) => size + before(end, block) - before(start, block), 0),
  );
}

/** For the rows of all points. By then a refusal would only lose them. */
function warnOfUnknownNames({ checkRows }: Plan, rows: readonly ResultRow[]): string[] {
  try {
    checkRows?.(rows);
    return [];
  } catch (error) {
    if (error instanceof ConfigError) return [error.problem];
    throw error;
  }
}

export function createResult(plan: Plan, ledger: Ledger, options: EstimateOptions = {}): Result {
  if (options.resamples) requireFewResamples(plan);
  const points = ledger.map(({ point, records }) => {
    const { rows, warnings } = estimateRecords(point.schedules, records, options);
    return {
      warnings: locateWarnings(point, warnings),
      rows: rows.map((row) => ({ point: point.values, ...row })),
    };
  });
  const rows = points.flatMap((point) => point.rows);
  const tilts = plan.points.flatMap(({ values, tilt }) =>
    tilt ? [{ point: values, moves: tilt.moves, block: tilt.block }] : [],
  );
  return {
    format: 1,
    version: VERSION,
    config: plan.config,
    complete: ledger.every(({ point, done }) => sizeOf(done) >= point.config.samples),
    backend: [...new Set(ledger.flatMap(({ backends }) => backends))].sort().join('+') || null,
    warnings: [
      ...new Set(
        ledger.flatMap((account) => [...account.warnings, ...unrepeatableWarnings(account)]),
      ),
      ...points.flatMap(({ warnings }) => warnings),
      ...warnOfUnusedStyles(plan.config.figures ?? {}, rows),
      ...(ledger.every(({ done }) => done.length > 0) ? warnOfUnknownNames(plan, rows) : []),
    ],
    verdict: judge(rows),
    samples: ledger.reduce((sum, { done }) => sum + sizeOf(done), 0),
    figures: mergeFigureStyles(plan.points, plan.config.figures),
    ...(tilts.length > 0 && { tilts }),
    ...(options.resamples && {
      blocks: ledger.map((account) => ({
        point: account.point.values,
        samples: blockSizes(account),
      })),
    }),
    rows,
  };
}
