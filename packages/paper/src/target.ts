import type { Plan, Result, ResultRow } from '@boxball/pipeline';
import { coordinate, type Figure, mapValues, type Picture } from '@boxball/report/internal';
import type { Approach } from './convergence.js';

/** A line of one of the paper's tables: the row that it is about, and what the paper prints. */
export interface PrintedLine {
  readonly name: string;
  readonly row: Selector;
  readonly theory: string;
  readonly numerics?: string;
}

/** Two strings of digits that must be equal. */
export interface Check {
  readonly name: string;
  readonly expected: string;
  readonly found: string;
}

/** A table or figure, and how to reproduce it from the config `examples/paper/NAME.yaml`. */
export interface Target {
  readonly name: string;
  /** Its label in the paper, if it is there. */
  readonly label?: string;
  readonly title: string;
  readonly about: string;
  /** The settings that turn the config into the paper's sizes, if it does not have them. */
  readonly paperScale?: readonly string[];
  /** The plugins that its config names, by their paths from it. */
  readonly plugins?: readonly string[];
  /** Whether its figures fit several rows together. */
  readonly needsResamples?: boolean;
  readonly printed?: readonly PrintedLine[];
  /** Those of its one figure. With neither these nor `figures`, it has the figures of any run. */
  panels?(result: Result): Figure['panels'];
  /** A figure without a name or a title has the target's. */
  figures?(result: Result): (Pick<Figure, 'panels'> & Partial<Figure>)[];
  diagrams?(plan: Plan): Picture[];
  checks?(result: Result, plan: Plan): Check[];
  /** The limits that its rows must near, though no single row can be judged. */
  approaches?(result: Result): Approach[];
}

/** The observable, quantity and coordinates that a row must have. */
export type Selector = Readonly<Record<string, string | number>>;

export function select({ rows }: Result, selector: Selector): ResultRow[] {
  const field = (row: ResultRow, name: string): unknown =>
    name === 'observable' || name === 'quantity' ? row[name] : coordinate(row, name);
  return rows.filter((row) =>
    Object.entries(selector).every(([name, value]) => field(row, name) === value),
  );
}

export const capacityOf = (row: ResultRow): number => row.point['dynamics.capacity'] as number;
export const densityOf = (row: ResultRow): number => row.point['state.density'] as number;
export const stepsOf = (row: ResultRow): number => row.point['dynamics.steps'] as number;
export const timeOf = (row: ResultRow): number => row.at.t;
export const missOf = (row: ResultRow): number => row.point['dynamics.miss'] as number;

/** The row of a multiple of its quantity. */
export function scaled(row: ResultRow, factor: number): ResultRow {
  return mapValues(row, (value) => factor * value, row.error === null ? null : factor * row.error);
}

/** How the last three of these rows near the exact value of the last. */
export function approachOf(name: string, rows: readonly ResultRow[], shrinks: number): Approach {
  const values = rows
    .slice(-3)
    .map(({ value, error }) => ({ value: value ?? NaN, error: error ?? NaN }));
  return { name, limit: rows.at(-1)?.exact ?? NaN, values, shrinks };
}
