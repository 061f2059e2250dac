import { describe, expect, test } from 'vitest';
import { autoFigures } from '../src/figures/auto-figures.js';
import { toVegaLite } from '../src/vega/spec.js';
import { reportFiles } from '../src/index.js';
import { resultOf, row, seriesOf } from './rows.js';

const line = (more) => [1, 2, 3].map((x) => row({ x }, more));

describe('a formula', () => {
  const rows = [0, 2, 4].flatMap((t) => [4, 8, 12, 16].map((x) => row({ x, t }, { value: 2 })));

  test('places the points, and leaves out with a note those that it cannot place', () => {
    const [figure] = autoFigures(resultOf(rows, { x: { formula: 'x / t' } }));
    expect(figure.panels[0].points.map(({ x }) => x)).toEqual([2, 4, 6, 8, 1, 2, 3, 4]);
    expect(seriesOf(figure)).toEqual([['t = 2', 't = 4']]);
    expect(toVegaLite(figure).title.subtitle).toContain(
      '4 points are left out, where an axis has no value.',
    );
  });

  test('scales values, errors and exact values alike', () => {
    const first = (formula) =>
      autoFigures(resultOf(rows.slice(4), { y: { formula } }))[0].panels[0];
    const linear = first('1 - value * t * lattice.sites');
    expect([linear.points[0].y, linear.curves[0].y]).toEqual([-7999, -4199]);
    expect(linear.points[0].error).toBeCloseTo(400, 6);
    expect(first('ln(value)').points[0].error).toBeCloseTo(0.05, 8);
  });

  test('keeps many times as series, and takes the coordinate that it names for its own', () => {
    const many = Array.from({ length: 120 }, (_, k) =>
      row({ x: k % 12, t: 1 + Math.floor(k / 12) }),
    );
    expect(seriesOf(autoFigures(resultOf(many, { x: { formula: 'x / t' } }))[0])[0]).toHaveLength(
      10,
    );
    expect(seriesOf(autoFigures(resultOf(many, { x: { formula: '1 / t' } }))[0])[0][0]).toBe(
      'x = 0',
    );
  });

  test('that is wrong in a stored run costs that figure alone', async () => {
    const warnings = [];
    const result = resultOf([...rows, ...line({ quantity: 'r' })], { x: { formula: 'u' } });
    const files = await reportFiles(result, { warn: (text) => warnings.push(text) });
    expect(warnings).toEqual([expect.stringContaining('the names are x, t,')]);
    expect(files.has('mine-r.svg')).toBe(true);
  });
});

test('an overlay shares the axes, however small it is, and has the size that was asked for', () => {
  const small = [1, 2, 3].map((x) =>
    row({ x }, { observable: 'other', value: 1e-3 * x, error: 1e-6 }),
  );
  const [figure] = autoFigures(
    resultOf([...line(), ...small], { with: ['other.q'], size: [480, 300] }),
  );
  expect(seriesOf(figure)).toEqual([['mine', 'other']]);
  expect(toVegaLite(figure).concat).toMatchObject([{ width: 480, height: 300 }]);
});

test('an empty title leaves a figure bare', () =>
  expect(toVegaLite(autoFigures(resultOf(line(), { title: '' }))[0]).title).toBeUndefined());

test('one or two points make no figure, unless the config asks for it', () => {
  expect(autoFigures(resultOf(line().slice(1)))).toEqual([]);
  expect(autoFigures(resultOf(line().slice(2), {}))).toHaveLength(1);
});

test('a program still finds their files, though the page leaves them out', async () => {
  const files = await reportFiles(resultOf([...line().slice(1), row({}, { quantity: 'r' })]));
  expect([...files.keys()].filter((name) => name.endsWith('.svg'))).toEqual([
    'mine.svg',
    'mine-q.svg',
  ]);
  expect(files.get('report.html')).not.toContain('<svg');
});

test('colours share their axes', () => {
  const observables = [
    { use: 'mine', id: 'mine' },
    { use: 'mine', id: 'red', colour: 2 },
    { use: 'mine', id: 'wide', colour: 1, bin: 9 },
  ];
  const rows = observables.flatMap(({ id }) => line({ observable: id }));
  expect(autoFigures(resultOf(rows, undefined, { observables })).map(seriesOf)).toEqual([
    [['all balls', 'colour 2']],
    [['simulation']],
  ]);
});

test('tilts of both signs make one curve, of the more precise rows', () => {
  const tilt = (lambda, ns, error) =>
    ns.map((n) => row({ n }, { point: { 'tilt.lambda': lambda }, value: lambda, error }));
  const [figure] = autoFigures(resultOf([...tilt(-1, [0, 1, 2], 0.2), ...tilt(1, [2, 3], 0.1)]));
  expect(seriesOf(figure)).toEqual([['simulation']]);
  expect(figure.panels[0].points.map(({ y }) => y)).toEqual([-1, -1, 1, 1]);
});

test.each([[['limit']], [['exact', 'limit']], [['limit', 'exact']]])(
  'a limit is dashed among %j',
  (kinds) => {
    const rows = kinds.flatMap((exactIs, t) => [1, 2, 3].map((x) => row({ x, t }, { exactIs })));
    const { domain, range } = toVegaLite(autoFigures(resultOf(rows))[0]).concat[0].layer.at(-1)
      .encoding.strokeDash.scale;
    expect(range[domain.indexOf('limit')]).toEqual([7, 4]);
    expect(range.filter((dashes) => dashes.length > 0)).toHaveLength(1);
  },
);

test('a heat map of both signs is centred on 0', () => {
  const scaleOf = (values) => {
    const rows = values.map((value, k) => row({ x: k % 2, t: k >> 1 }, { value }));
    return toVegaLite(autoFigures(resultOf(rows, { heatmap: true }))[0]).concat[0].encoding.fill
      .scale;
  };
  expect(scaleOf([-1, 0, 2, 5])).toMatchObject({ domain: [-5, 5], domainMid: 0 });
  expect(scaleOf([1, 0, 2, 5])).toMatchObject({ scheme: 'viridis' });
});

test('a report opens with what was run, and each figure says so too', async () => {
  const rows = [0.1, 0.2, 0.3, 0.4].map((p) => row({}, { point: { 'state.density': p } }));
  const files = await reportFiles(resultOf(rows, { label: 'mean load' }));
  expect(files.get('report.html')).toMatch(
    /<.h1>\s*<dl><dt>state<.dt><dd>iid, density 0.1 to 0.4<.*capacity 3, 10 steps.*2,000 sites.*1,024 samples/,
  );
  expect(files.get('mine-q.svg')).toMatch(/>Mean load<.*iid, density 0.1 to 0.4 · box-ball/);
});
