/** What a figure does not show, in sentences. */
import { groupBy } from '../group-by.js';
import { chartBounds } from './bounds.js';
import {
  areHeatMaps,
  type Axis,
  type Chart,
  type Figure,
  fits,
  type HeatMap,
  type Mark,
} from './figure.js';

const NO_VALUE = 'where there is no value';
const NOT_POSITIVE = 'at 0 or below on a logarithmic axis';
const OUT_OF_RANGE = 'beyond the range of an axis';

export function leftOut(count: number, what: string, why: string): string[] {
  if (count === 0) return [];
  return [`${count === 1 ? `1 ${what} is` : `${count} ${what}s are`} left out, ${why}.`];
}

type Place = readonly [value: number | string, axis: Axis];

function isBeyond([value, { domain }]: Place): boolean {
  return typeof value === 'number' && !!domain && (value < domain[0] || value > domain[1]);
}

/** Why something with these places is not to be seen, if it is not. */
function whyHidden(...places: Place[]): string | undefined {
  if (places.some(([value]) => !fits(value, { label: '' }))) return NO_VALUE;
  if (places.some((place) => !fits(...place))) return NOT_POSITIVE;
  return places.some(isBeyond) ? OUT_OF_RANGE : undefined;
}

function tally(causes: readonly (string | undefined)[], what: string): string[] {
  return [NO_VALUE, NOT_POSITIVE, OUT_OF_RANGE].flatMap((why) =>
    leftOut(causes.filter((own) => own === why).length, what, why),
  );
}

/** For each mark, why no panel shows it. A close-up has the marks of another panel. */
function hiddenMarks(
  charts: readonly Chart[],
  part: 'points' | 'curves',
): Map<Mark, string | undefined> {
  const causes = new Map<Mark, string | undefined>();
  for (const chart of charts) {
    const up = { ...chart.y, domain: chartBounds(chart).y };
    for (const mark of chart[part]) {
      const isShown = causes.has(mark) && causes.get(mark) === undefined;
      if (!isShown) causes.set(mark, whyHidden([mark.x, chart.x], [mark.y, up]));
    }
  }
  return causes;
}

/** A curve that runs off the axes is seen to do so, and one that has no value has a gap. */
function ofCurves(charts: readonly Chart[]): string[] {
  const curves = groupBy([...hiddenMarks(charts, 'curves')], ([{ kind = '' }]) => kind);
  return curves.flatMap((marks) => {
    const name = `The curve “${marks[0][0].kind}”`;
    const causes = marks.map(([, why]) => why);
    if (causes.includes(NOT_POSITIVE)) return [`${name} is left out where it is ${NOT_POSITIVE}.`];
    if (causes.includes(undefined)) return [];
    if (causes.includes(OUT_OF_RANGE)) return [`${name} lies ${OUT_OF_RANGE}.`];
    return marks[0][0].isGuide ? [`${name} has no value on these axes.`] : [];
  });
}

function ofHeatMaps(maps: readonly HeatMap[]): string[] {
  const cells = maps.flatMap(({ x, y, bar, cells }) =>
    cells.map((cell) => ({
      why: whyHidden([cell.x, x], [cell.y, y], [cell.value, { ...bar, domain: undefined }]),
      isClamped: isBeyond([cell.value, bar]),
    })),
  );
  const clamped = cells.filter(({ why, isClamped }) => !why && isClamped).length;
  const causes = cells.map(({ why }) => why);
  const places = maps.flatMap((map) => groupBy(map.cells, ({ x, y }) => `${x} ${y}`));
  return [
    ...tally(causes, 'cell'),
    ...leftOut(cells.length - places.length, 'cell', 'under others at the same place'),
    ...(clamped > 0
      ? [`Values beyond the colour bar have the colour of its end: ${clamped} of them.`]
      : []),
  ];
}

export function omissions({ panels, notes = [] }: Figure): string[] {
  if (areHeatMaps(panels)) return [...notes, ...ofHeatMaps(panels)];
  const causes = [...hiddenMarks(panels, 'points').values()];
  return [...notes, ...tally(causes, 'point'), ...ofCurves(panels)];
}
