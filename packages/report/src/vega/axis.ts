/** Axes and texts in Vega-Lite. Users' text goes in as data and titles only, never into an expression. */
import { printable } from '../text/markup.js';
import type { Ends } from '../figures/bounds.js';
import type { Axis } from '../figures/figure.js';

/** It has no width, and is taken out of the finished picture. */
export const NOT_A_KEY = '\u2060';

/** Vega keeps texts as the keys of plain objects, where `constructor` and its like are taken. */
export function asText(text: string): string {
  return text in Object.prototype ? `${text}${NOT_A_KEY}` : printable(text);
}

export function panelTitle(text?: string): object {
  return text ? { title: { text: asText(text), fontSize: 14, anchor: 'middle', offset: 6 } } : {};
}

export const distinct = <T>(values: readonly T[]): T[] => [...new Set(values)];

/** A log axis has about this many ticks at most, and an axis of few integers a tick at each. */
const MOST_TICKS = 8;
const FEW_INTEGERS = 12;
/** Categories with more letters than this in all are written aslant. */
const MOST_LETTERS = 70;
/** The decades from one tick to the next. */
const STRIDES = [1, 2, 3, 5, 10, 20, 50];

/** Turns a tick such as 1e-6 into 10⁻⁶. */
const POWER_OF_TEN = [...'-0123456789'].reduce(
  (text, digit, k) => `replace(${text}, regexp('${digit}', 'g'), '${'⁻⁰¹²³⁴⁵⁶⁷⁸⁹'[k]}')`,
  "format(round(log(datum.value) / LN10), 'd')",
);

/** As many digits as tell the ticks between these ends apart. */
export function tickFormat(low: number, high: number): string {
  const needed = Math.log10(Math.max(-low, high) / (high - low)) + 3;
  return `.${needed > 8 && low < high ? Math.min(16, Math.ceil(needed)) : 8}~g`;
}

/** Powers of ten where the ends are decades apart, and else plain numbers. */
export function logTicks(low: number, high: number): object {
  const first = Math.ceil(Math.log10(low));
  const last = Math.floor(Math.log10(high));
  if (last - first < 1) return { tickCount: 5, format: tickFormat(low, high) };
  const stride = STRIDES.find((step) => last - first < step * MOST_TICKS) ?? 100;
  const values = integers(first, last)
    .filter((power) => power % stride === 0)
    .map((power) => Number(`1e${power}`));
  if (first >= -2 && last <= 3) return { values, format: '.3~f' };
  // d3 writes its minus as U+2212.
  return { values, labelExpr: `'10' + replace(${POWER_OF_TEN}, '−', '⁻')` };
}

function integers(low: number, high: number): number[] {
  const first = Math.ceil(low);
  return Array.from({ length: Math.floor(high) - first + 1 }, (_, k) => first + k);
}

export function scaleOf({ log, domain }: Axis): object {
  return { ...(log ? { type: 'log' } : { zero: false }), nice: false, ...(domain && { domain }) };
}

export function categories(field: string, { label }: Axis, names: readonly string[]): object {
  const isCrowded = names.length * Math.max(...names.map(({ length }) => length)) > MOST_LETTERS;
  return {
    field,
    type: 'ordinal',
    title: asText(label) || null,
    scale: { type: 'point', padding: 0.5, domain: names },
    axis: { labelLimit: 0, ...(isCrowded && names.length > 1 && { labelAngle: -60 }) },
  };
}

/** Without a range of its own, an axis goes a little beyond its `ends`. */
export function position(field: string, axis: Axis, ends: Ends, areIntegers = false): object {
  const [low, high] = ends;
  const ticks =
    areIntegers && high - low <= FEW_INTEGERS ? { values: integers(low, high) } : { tickCount: 6 };
  return {
    field,
    type: 'quantitative',
    title: asText(axis.label) || null,
    scale: { ...scaleOf({ ...axis, domain: ends }), ...(!axis.domain && { padding: 14 }) },
    axis: axis.log ? logTicks(low, high) : { ...ticks, format: tickFormat(low, high) },
  };
}
