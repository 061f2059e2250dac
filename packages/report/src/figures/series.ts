/** What each series of a figure is called, and what its symbols look like. */
import type { Config } from '@boxball/pipeline';
import { fillLegend, namesInLegend, valueNamed } from '@boxball/pipeline/internal';
import { groupBy } from '../group-by.js';
import { describer, digitsFor, spell } from './coordinates.js';
import type { Mark } from './figure.js';
import type { DrawnRow } from './subjects.js';

export function countSeries(rows: readonly DrawnRow[], names: readonly string[]): number {
  return groupBy(rows, describer(rows, names)).length;
}

/** The series differ in the coordinates `names`. Those that a `legend` leaves out are added to it, if it would give two series one name. */
export function seriesNamer(
  rows: readonly DrawnRow[],
  names: readonly string[],
  legend: string | undefined,
  config: Config,
): (row: DrawnRow) => string {
  const used = namesInLegend(legend ?? '');
  const digits = new Map(used.map((name) => [name, digitsFor(rows, name)]));
  const own = (row: DrawnRow): string =>
    fillLegend(legend ?? '', (name) =>
      spell(valueNamed(row, config, name) ?? '–', digits.get(name)),
    );
  const identity = describer(rows, names);
  const isEnough = groupBy(rows, own).every((alike) => groupBy(alike, identity).length === 1);
  const describe = describer(rows, isEnough ? [] : names.filter((name) => !used.includes(name)));
  return (row) =>
    [row.source, own(row), describe(row)].filter(Boolean).join(', ') || (legend ?? 'simulation');
}

/** With several coordinates one gives the colour, and the others the shape. It is the one that a formula has `scaled` away, if any. */
export function looksOf(
  rows: readonly DrawnRow[],
  names: readonly string[],
  scaled: readonly string[],
): (row: DrawnRow) => Pick<Mark, 'looks' | 'isNested'> {
  if (names.length < 2) return () => ({});
  const first = names.find((name) => scaled.includes(name)) ?? names[0];
  const others = names.filter((name) => name !== first);
  const [colour, shape] = [[first], others].map((own) => describer(rows, own));
  const isNested = scaled.includes(first);
  return (row) => ({ looks: [colour(row), `${row.source} ${shape(row)}`], isNested });
}
