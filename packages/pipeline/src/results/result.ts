import type { Row } from '@boxball/observables';
import { estimateRecords } from '@boxball/observables/internal';
import type { Config } from '../config/schema.js';
import { toJson } from '../json.js';
import type { Ledger } from '../execution/ledger.js';
import type { Plan, Point } from '../planning/plan.js';
import { sizeOf } from '@boxball/observables/internal';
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
  /** That of Boxball. */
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

export function createResult(plan: Plan, ledger: Ledger): Result {
  const points = plan.points.map((point, k) => {
    const { rows, warnings } = estimateRecords(point.schedules, ledger[k].records);
    return {
      complete: sizeOf(ledger[k].done) >= point.config.samples,
      warnings: locateWarnings(point, warnings),
      rows: rows.map((row) => ({ point: point.values, ...row })),
    };
  });
  const rows = points.flatMap((point) => point.rows);
  return {
    format: 1,
    version: VERSION,
    config: plan.config,
    complete: points.every(({ complete }) => complete),
    backend: [...new Set(ledger.flatMap(({ backends }) => backends))].sort().join('+') || null,
    warnings: [
      ...new Set(ledger.flatMap(({ warnings }) => [...warnings])),
      ...points.flatMap(({ warnings }) => warnings),
    ],
    verdict: judge(rows),
    rows,
  };
}
