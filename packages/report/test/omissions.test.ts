/** Whatever a figure leaves out, it says so. */
import { expect, test } from 'vitest';
import { autoFigures } from '../src/figures/auto-figures.js';
import { toVegaLite } from '../src/vega/spec.js';
import { reportFiles } from '../src/index.js';
import { resultOf, row } from './rows.js';

const LOG = { y: { log: true } };
const rowsOf = (values, more) =>
  values.map((value, x) => row({ x }, { value, exact: value, ...more }));
const specOf = (rows, style) => toVegaLite(autoFigures(resultOf(rows, style))[0]);
const notesOf = (rows, style) => specOf(rows, style).title.subtitle.slice(1);
const svgOf = async (rows, style) => (await reportFiles(resultOf(rows, style))).get('mine-q.svg');

/** Each line as its kind and its places. */
function linesIn({ concat: [{ layer }] }) {
  const marks = layer.filter(({ mark }) => mark.type === 'line').flatMap(({ data }) => data.values);
  return [...new Set(marks.map(({ line }) => line))].map((line) => {
    const own = marks.filter((mark) => mark.line === line);
    return `${own[0].kind} ${own.map(({ x }) => x)}`;
  });
}

test('on a log axis, a bar that reaches 0 runs to the edge, and another keeps its length', async () => {
  const svg = await svgOf(rowsOf([5, 1, 0.1, 0.12]), LOG);
  const bars = [
    ...svg.matchAll(
      /<line transform="translate\([^,]+,([^)]+)\)" x2="0" y2="[^"]+" stroke="#0072b2"/g,
    ),
  ];
  expect(bars.map(([, bottom]) => Number(bottom) >= 360)).toEqual([false, false, true, false]);
  expect(specOf(rowsOf([5, 1, 0.12]), LOG).concat[0].layer[0].data.values[2].y).toBeCloseTo(
    0.02,
    9,
  );
});

test('values of 0 and below get a note on a log axis, and a gap in the curve', () => {
  const rows = rowsOf([1, 2, 0, -1, 3, 4]);
  expect(linesIn(specOf(rows, LOG))).toEqual(['exact 0,1', 'exact 4,5']);
  expect(notesOf(rows, LOG)).toEqual([
    '2 points are left out, at 0 or below on a logarithmic axis.',
    'The curve “exact” is left out where it is at 0 or below on a logarithmic axis.',
  ]);
  expect(notesOf(rowsOf([1, 2, 3]), { x: { log: true } })[0]).toMatch(/^1 point is left out/);
});

test('a figure with nothing to show still has its axes', async () =>
  expect(await svgOf(rowsOf([0, -1, -2]), LOG)).toContain('3 points are left out'));

test('a row with no estimate is counted, and one with no exact value is not bridged', () => {
  const rows = rowsOf([1, 2, 3, 4, 5]).map((own, x) =>
    x === 2 ? row({ x }, { exact: null, exactIs: null }) : own,
  );
  rows[0].value = null;
  expect(linesIn(specOf(rows))).toEqual(['exact 0,1', 'exact 3,4']);
  expect(notesOf(rows)).toEqual(['1 point is left out, where there is no value.']);
});

test('points beyond a range are counted, but not those that only a close-up lacks', () => {
  expect(notesOf(rowsOf([1, 2, 3e30, 4]), { y: { range: [0, 5] }, x: { range: [1, 9] } })).toEqual([
    '2 points are left out, beyond the range of an axis.',
  ]);
  const spike = rowsOf([99, ...Array.from({ length: 20 }, (_, k) => Math.sin(k))], { error: 1e-4 });
  expect(specOf(spike).concat).toHaveLength(2);
  expect(notesOf(spike)).toEqual([]);
});

test('a heat map counts its blank cells, and those beyond its colours', () => {
  const rows = [-1, 1, 5, null, 2, 2].map((value, k) => row({ x: k % 3, t: k % 2 }, { value }));
  expect(notesOf(rows, { heatmap: true, bar: { log: true, range: [1, 3] } })).toEqual([
    '1 cell is left out, where there is no value.',
    '1 cell is left out, at 0 or below on a logarithmic axis.',
    'Values beyond the colour bar have the colour of its end: 1 of them.',
  ]);
});

test('a heat map counts the cells that a formula folds onto others', () => {
  const rows = [0, 1].flatMap((t) => [-1, 0, 1].map((x) => row({ x, t })));
  expect(notesOf(rows, { heatmap: true, x: { formula: 'abs(x)' } })).toEqual([
    '2 cells are left out, under others at the same place.',
  ]);
});

test('a bare figure says it in a warning', async () => {
  const warnings = [];
  const result = resultOf(rowsOf([1, 0, 3], { exact: null }), { ...LOG, title: '' });
  const files = await reportFiles(result, { warn: (text) => warnings.push(text) });
  expect(warnings).toEqual([expect.stringMatching(/mine-q: 1 point is left out/)]);
  expect(files.get('report.html')).toContain('1 point is left out');
});

test('exact values and limits make one curve', () => {
  const kinds = ['limit', 'exact', 'limit', 'exact', 'exact', 'limit'];
  const rows = kinds.map((exactIs, x) => row({ x }, { exactIs })).reverse();
  expect(linesIn(specOf(rows))).toEqual(['limit 0,1,2,3', 'exact 3,4', 'limit 4,5']);
});

test.each([
  [13, 13, []],
  [30, 24, ['Only the first 24 of 30 panels are drawn.']],
])('of %i panels %i are drawn', (count, drawn, notes) => {
  const rows = Array.from({ length: 2 * count }, (_, k) => row({ x: k % 2, p: k >> 1 }));
  expect(specOf(rows, { panels: ['p'] }).concat).toHaveLength(drawn);
  expect(notesOf(rows, { panels: ['p'] })).toEqual(notes);
});

test.each([
  [1000, true],
  [1e10, true],
  [1e10, false],
])('ticks near %d have labels that differ', async (offset, log) => {
  const svg = await svgOf(rowsOf([1, 2, 3].map((k) => offset + k / 3)), { y: { log } });
  const labels = [...svg.matchAll(/<text text-anchor="end"[^>]*>([^<]+)</g)].map(
    ([, text]) => text,
  );
  expect(labels.length).toBeGreaterThan(2);
  expect(new Set(labels).size).toBe(labels.length);
});
