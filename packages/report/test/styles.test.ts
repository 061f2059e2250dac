/** `panels`, `legend` and `curves`. */
import { createPlan, execute } from '@boxball/pipeline';
import { lastValueFrom } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { autoFigures } from '../src/figures/auto-figures.js';
import { omissions } from '../src/figures/omissions.js';
import { toVegaLite } from '../src/vega/spec.js';
import { reportFiles } from '../src/index.js';
import { resultOf, row, seriesOf } from './rows.js';

const rows = [0.5, 0.25, 0.125].flatMap((miss) =>
  [1, 2, 3].flatMap((k) =>
    [0, 1, 2, 4].map((t) =>
      row({ k, t: t / miss }, { point: { 'dynamics.miss': miss }, value: k * t, exact: null }),
    ),
  ),
);
const COLLAPSE = { x: { formula: 'dynamics.miss * t' } };
const figureOf = (style, own = rows) => autoFigures(resultOf(own, style))[0];

test('the coordinates that are named make the panels, and all others the series', () => {
  const { panels } = figureOf({ panels: ['k'] });
  expect(panels.map(({ title }) => title)).toEqual(['k = 1', 'k = 2', 'k = 3']);
  expect(seriesOf({ panels })[2]).toEqual(['miss = 0.5', 'miss = 0.25', 'miss = 0.125']);
  expect(seriesOf(figureOf({ panels: [] })).map(({ length }) => length)).toEqual([9]);
  expect(figureOf({ panels: ['t'] }).panels[0].x.label).not.toBe('time t');
});

test('a collapse has one set of axes, in which no symbol covers another', () => {
  const { concat } = toVegaLite(figureOf(COLLAPSE));
  expect(concat).toHaveLength(1);
  const { color, shape, size } = concat[0].layer.at(-1).encoding;
  const looks = color.scale.range.map((colour, k) => colour + shape.scale.range[k]);
  expect(new Set(looks).size).toBe(9);
  const [large, , , middle, , , small] = size.scale.range;
  expect(large > middle && middle > small).toBe(true);
});

test.each([
  ['ε = {dynamics.miss}, k = {k}', 'ε = 0.5, k = 1'],
  ['size {k}', 'size 1, miss = 0.5'],
  ['{{{k}}} on { lattice.sites }: {dynamics.miss}', '{1} on 2000: 0.5'],
])('the legend %j names each series apart', (legend, first) => {
  const [names] = seriesOf(figureOf({ panels: [], legend }));
  expect([names[0], names.length]).toEqual([first, 9]);
});

test('a legend that names a panel or the coordinate of x still tells the series apart', () => {
  expect(seriesOf(figureOf({ panels: ['k'], legend: 'size {k}' }))[0]).toHaveLength(3);
  const { panels } = figureOf(
    { legend: 'after {t}' },
    rows.filter(({ at }) => at.k === 1),
  );
  expect(panels[0].x.label).toBe('chance of a miss');
});

test('a path within a swept state makes panels, and so does the strength of a tilt', () => {
  const swept = (points) => points.flatMap((point) => [1, 2].map((x) => row({ x }, { point })));
  const states = swept([0.1, 0.3].map((density) => ({ state: { use: 'iid', density } })));
  expect(figureOf({ panels: ['state.density'] }, states).panels).toHaveLength(2);
  const tilts = swept([{ 'tilt.lambda': 1 }, { 'tilt.lambda': 2 }]);
  expect(figureOf({ panels: ['tilt.lambda'] }, tilts).panels).toHaveLength(2);
});

describe('a curve', () => {
  test('on an axis of names costs a note, and no point', () => {
    const swept = [1, 2, Infinity].map((l) => row({}, { point: { 'dynamics.capacity': l } }));
    const figure = figureOf({ curves: [{ formula: 'x' }] }, swept);
    expect([figure.panels[0].points.length, ...omissions(figure)]).toEqual([
      3,
      expect.stringContaining('takes no curve'),
    ]);
  });

  const curvesOf = (...curves) => figureOf({ ...COLLAPSE, curves }).panels[0].curves;

  test('of a formula runs over the axis, whose value is its x', () => {
    const marks = curvesOf({ formula: 'lattice.sites / 1000 * exp(-x)', label: 'fit' });
    expect([marks[0].x, marks.at(-1).x, marks[0].kind]).toEqual([0, 4, 'fit']);
    for (const { x, y } of marks) expect(y).toBeCloseTo(2 * Math.exp(-x), 12);
  });

  test('is drawn for each series if it uses their coordinates', () => {
    const ends = (formula) => curvesOf({ formula }).filter(({ x }) => x === 4);
    expect(ends('k * x').map(({ y }) => y)).toEqual([4, 8, 12, 4, 8, 12, 4, 8, 12]);
    expect(ends('t').map(({ y }) => y)).toEqual([8, 8, 8, 16, 16, 16, 32, 32, 32]);
  });

  test('that cannot be seen is named', () => {
    const curves = [{ formula: '1e6' }, { formula: 'ln(-1 - x)' }, { formula: '1 / x' }];
    expect(omissions(figureOf({ ...COLLAPSE, curves }))).toEqual([
      'The curve “1e6” lies beyond the range of an axis.',
      'The curve “ln(-1 - x)” has no value on these axes.',
    ]);
  });

  test('of a table is a line, or symbols if it has errors, and equal labels are not joined', () => {
    const line = {
      label: 'A',
      points: [
        [1, 2],
        [9, 3],
      ],
    };
    const [{ curves, points }] = figureOf({
      ...COLLAPSE,
      curves: [line, line, { label: 'B', points: [[1, 2, 0.5]] }],
    }).panels;
    expect(curves.map(({ kind, x, y }) => `${kind} ${x} ${y}`)).toEqual([
      'A 1 2',
      'A 9 3',
      'A (2) 1 2',
      'A (2) 9 3',
    ]);
    expect(points.at(-1)).toEqual({ series: 'B', x: 1, y: 2, error: 0.5 });
  });
});

test.each(['<script>&"\'', 'constructor', "datum['x'] \\"])(
  'the text %s stays text',
  async (text) => {
    const style = { legend: text, curves: [{ formula: 'x', label: `${text}` }] };
    const files = await reportFiles(resultOf(rows.slice(0, 4), style), { warn: expect.fail });
    const texts = [...files.get('mine-q.svg').matchAll(/>([^<]+)<\/text>/g)].map(([, own]) =>
      own.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&'),
    );
    expect(texts).toEqual(expect.arrayContaining([text, `${text} (2)`]));
    expect(files.get('report.html')).not.toContain('<script');
  },
);

describe('a config', () => {
  const planOf = (style, readFile) =>
    createPlan(
      `samples: 128
lattice: { sites: 100 }
state: { use: iid, density: 0.3 }
dynamics: { capacity: 2, steps: 2 }
observables: [transfer]
figures: { transfer: { probability: { ${style} } } }`,
      { readFile },
    );

  test("holds the points of its curve's file, and plans again without that", () => {
    const { config } = planOf('curves: [{ file: t.csv }]', () =>
      Buffer.from('n;P\n0;0,5\n1;0,25\n'),
    );
    const curves = [
      {
        label: 't.csv',
        points: [
          [0, 0.5],
          [1, 0.25],
        ],
      },
    ];
    expect(config.figures.transfer.probability).toEqual({ curves });
    expect(createPlan(JSON.stringify(config)).config).toEqual(config);
  });

  test.each([
    ['curves: [{ file: t.csv }]', /config:6:\d+ .*curves.*file is not allowed here/],
    ['curves: [{ label: a }]', /must have one of formula, points and file/],
    ['curves: [{ formula: 2 x }]', /curves.*formula/],
    ['curves: [{ formula: y }]', /unknown name "y"/],
    ['curves: [{ points: [[1, 2, -3]] }]', /an error of 0 or more/],
    ['panels: [m]', /panels names "m", which is no coordinate/],
    ["legend: 'n = {N}'", /legend names "N"/],
    ['panels: [n], along: n', /runs along x/],
    ['panels: [], heatmap: true', /cannot be drawn over a heat map/],
  ])('with %s is refused', (style, message) =>
    expect((async () => lastValueFrom(execute(planOf(style))))()).rejects.toThrow(message),
  );
});
