/** The colours, shapes and dashes that all panels of a figure share. Curves are thin and dark, so they differ from points in grey too. */
import { groupBy } from '../group-by.js';
import { channelsOf, type Mark, PALETTE } from '../figures/figure.js';
import { distinct } from './axis.js';

const SOLID: number[] = [];
const LIMIT = [7, 4];
const OTHER_DASHES = [
  [2, 3],
  [10, 3, 2, 3],
  [14, 5],
  [10, 3, 2, 3, 2, 3],
  [1, 6],
  [3, 3, 3, 9],
  [22, 4],
  [4, 10],
];
/** The share of its series' colour that a curve keeps. */
const DARKNESS = 0.4;
const BLACK = '#111111';
/** The widths in pixels of the lowest and the uppermost of symbols that cover one another. */
const NESTED = { first: 15, last: 5.5 };
/** A legend starts a new column after so many entries. */
const MOST_ENTRIES = 24;

const SHAPES = [
  'circle',
  'square',
  'triangle-up',
  'diamond',
  'triangle-down',
  'cross',
  'triangle-left',
  'triangle-right',
];

/** Channels of Vega-Lite. */
export interface Legends {
  readonly color: object;
  readonly shape: object;
  /** Only where symbols may cover one another. */
  readonly size?: object;
  readonly strokeDash: object;
  inkOf(curve: Mark): string;
}

/** A limit is always dashed, and an exact value always solid. Other kinds take the patterns that are left. */
function dashesOf(kinds: readonly string[]): number[][] {
  const isLimit = (kind: string): boolean => kind.startsWith('limit');
  const others = kinds.filter((kind) => kind !== 'exact' && !isLimit(kind));
  const free = kinds.includes('exact') ? OTHER_DASHES : [SOLID, ...OTHER_DASHES];
  return kinds.map((kind) => {
    if (isLimit(kind)) return LIMIT;
    return kind === 'exact' ? SOLID : free[others.indexOf(kind) % free.length];
  });
}

/** For each series, given by one of its points, its place among the colours and among the shapes. */
function placesOf(series: readonly Mark[]): number[][] {
  const [colours, shapes] = [0, 1].map((part) => {
    const keys = series.map((mark) => mark.looks?.[part] ?? mark.series);
    const listed = distinct(keys);
    return keys.map((key) => listed.indexOf(key));
  });
  const areFew = [...colours, ...shapes].every((place) => place < PALETTE.length);
  return series.map((_, k) => (areFew ? [colours[k], shapes[k]] : [k, k % SHAPES.length]));
}

export function legendsOf(points: readonly Mark[], curves: readonly Mark[]): Legends {
  const series = groupBy(points, (mark) => mark.series).map(([first]) => first);
  const domain = series.map((mark) => mark.series);
  const places = placesOf(series);
  const colours = places.map(([colour]) => PALETTE[colour]);
  const isInPalette = colours.every(Boolean);
  const columns = Math.ceil(domain.length / MOST_ENTRIES);
  const legend = domain.some(Boolean) ? { symbolLimit: 0, columns } : null;
  const bySeries = { field: 'series', type: 'nominal', title: null, legend };
  const kinds = distinct(curves.map(({ kind = '' }) => kind));
  const last = Math.max(...places.flatMap(([colour], k) => (series[k].isNested ? colour : [])));
  const widths = places.map(([colour], k) =>
    series[k].isNested ? NESTED.first + ((NESTED.last - NESTED.first) * colour) / last : 9,
  );
  const range = widths.map((width) => width ** 2);
  const size = { ...bySeries, type: 'ordinal', scale: { type: 'ordinal', domain, range } };
  return {
    ...(last > 0 && isInPalette && { size }),
    color: {
      ...bySeries,
      scale: { domain, ...(isInPalette ? { range: colours } : { scheme: 'viridis' }) },
    },
    shape: { ...bySeries, scale: { domain, range: places.map(([, shape]) => SHAPES[shape]) } },
    strokeDash: {
      field: 'kind',
      type: 'nominal',
      title: null,
      scale: { domain: kinds, range: dashesOf(kinds) },
      legend: { symbolType: 'stroke', symbolSize: 700, symbolStrokeColor: BLACK },
    },
    inkOf({ series: name }) {
      const colour = colours[domain.indexOf(name)];
      if (!colour || domain.length === 1 || !isInPalette) return BLACK;
      return `rgb(${channelsOf(colour).map((channel) => Math.round(DARKNESS * channel))})`;
    },
  };
}
