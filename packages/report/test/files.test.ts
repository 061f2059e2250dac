import { createPlan, execute, judge } from '@boxball/pipeline';
import { lastValueFrom } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { autoFigures } from '../src/figures/auto-figures.js';
import { formatTable, reportFiles } from '../src/index.js';

const row = (more) => ({
  ...{ point: {}, observable: 'mine', quantity: 'q', at: {}, samples: 9 },
  ...{ value: 1, error: 0.1, exact: 1.05, exactIs: 'exact', z: -0.5, ...more },
});
const resultOf = (rows) => ({
  ...{ version: '0', config: { observables: [] }, complete: true, warnings: [], rows },
  verdict: { status: 'untested' },
});
const upTo = (n) => Array.from({ length: n }, (_, k) => k);
const grid = (xs, ts) =>
  resultOf(ts.flatMap((t) => xs.map((x) => row({ at: { x, t }, value: x }))));

test('the coordinate with most values runs along x, and the other makes the series', () => {
  const [{ panels }] = autoFigures(grid(upTo(20), [0, 5]));
  expect(panels[0].x.label).toBe('x');
  expect(new Set(panels[0].points.map(({ series }) => series))).toEqual(
    new Set(['t = 0', 't = 5']),
  );
  expect(panels[0].curves).toHaveLength(40);
});

test('too many series become a heat map, and many decades a log scale', () => {
  expect(autoFigures(grid(upTo(20), upTo(15)))[0].panels[0].cells).toHaveLength(300);
  expect(autoFigures(grid([1, 10, 100, 1000], [0]))[0].panels[0].y.log).toBe(true);
});

test("a user's text stays text in the page, the figures, the CSV and the file names", async () => {
  const name = '=../<script>"x"&';
  const rows = [1, 2, Infinity].map((n) =>
    row({ observable: name, quantity: name, point: { [name]: n } }),
  );
  const files = await reportFiles({ ...resultOf(rows), warnings: [name] }, { title: name });
  expect([...files.keys()]).toEqual([
    'result.json',
    'result.csv',
    'script-x-script-x.svg',
    'script-x-script-x.vl.json',
    'report.html',
  ]);
  for (const file of ['report.html', 'script-x-script-x.svg']) {
    expect(files.get(file)).toContain('&lt;script&gt;');
    expect(files.get(file)).not.toContain('<script');
  }
  const cell = `"'=../<script>""x""&"`;
  expect(files.get('result.csv').split('\n')[3]).toBe(
    `inf,${cell},${cell},9,1,0.1,1.05,exact,-0.5,,`,
  );
});

test('rows without estimates still make a report', async () => {
  const rows = [
    row({ value: null, error: null }),
    row({ quantity: 'r', value: 0, error: null, exact: null }),
  ];
  const files = await reportFiles(resultOf(rows));
  expect(files.get('report.html')).toContain('<table');
  expect([...files.values()].join()).not.toMatch(/NaN|undefined/);
});

test.each(['constructor', '__proto__', 'toString'])('%s is a name like any other', async (name) => {
  const rows = [
    ...[1, 2, 3].map((n) => row({ observable: name, quantity: name, at: { n } })),
    ...[1, 2, 3].map((n) => row({ quantity: name, at: { [name]: n } })),
    ...[name, 'b', 'c'].map((text) => row({ quantity: 'swept', point: { id: text } })),
  ];
  const warn = (message) => expect.fail(message);
  const files = await reportFiles(resultOf(rows), { warn });
  const figures = [...files].filter(([file]) => file.endsWith('.svg'));
  expect(figures.map(([, svg]) => svg.includes(`>${name}<`))).toEqual([true, true, true]);
  expect(files.get('result.csv')).not.toMatch(/function|object/);
});

test('rows that were left out, or passed on their allowance, are marked', async () => {
  const late = { samples: 1000, exactIs: 'limit', exact: 1.15, error: 0.02 };
  const short = { allowance: Infinity, reason: 'short ring', sitesNeeded: 700 };
  const rows = [{ allowance: 0.1 }, short, { exact: 1 }].map((more, t) =>
    row({ ...late, ...more, at: { t } }),
  );
  const result = { ...resultOf(rows), verdict: judge(rows) };
  expect(formatTable(result)).toMatch(
    /allowance +verdict\n.*t=0 .* 0.1 +on allowance\n.*t=1 .* unknown +not compared: short ring\n/,
  );
  expect(formatTable(result)).toContain('1 row not compared, short ring: use at least 700 sites.');
  expect((await reportFiles(result)).get('report.html')).toContain('use at least 700 sites');
  expect(formatTable(result)).toContain(
    'passed only on the allowance for a known bias: mine q t=0',
  );
  expect(autoFigures(result)[0].panels[0].points.map(({ hollow }) => hollow)).toEqual([
    false,
    true,
    false,
  ]);
  expect((await reportFiles(result)).get('mine-q.svg')).toContain('Open symbols');
});

describe('a figure', () => {
  const styled = (result, style) => autoFigures({ ...result, figures: { mine: { q: style } } })[0];

  test("has none of the built-in observables' labels", () => {
    const waves = resultOf([1, 2, 3].map((k) => row({ at: { k } })));
    expect(styled(waves, {}).panels[0].x.label).toBe('k');
    expect(styled(waves, { coordinates: { k: 'wave number' } }).panels[0].x.label).toBe(
      'wave number',
    );
  });

  test('follows its style', () => {
    const style = { title: 'Mine', along: 't', x: { range: [1, 4] }, y: { label: 'Q', log: true } };
    expect(styled(grid([1, 2, 3], [0, 5]), style)).toMatchObject({
      title: 'Mine',
      panels: [{ x: { label: 'time t', domain: [1, 4] }, y: { label: 'Q', log: true } }],
    });
    expect(styled(grid([1, 2, 3], [0, 5]), { heatmap: true }).panels[0].cells).toHaveLength(6);
  });

  test('rounds its legend as far as the series stay apart', () => {
    const legend = (ts) =>
      styled(grid(upTo(3), ts), {}).panels[0].points.map(({ series }) => series);
    expect(new Set(legend([0.1 + 0.2, Math.PI]))).toEqual(new Set(['t = 0.3', 't = 3.142']));
    expect(new Set(legend([1.00001, 1.00002])).size).toBe(2);
  });

  test('gives a squeezed signal a panel of its own', () => {
    const peaks = (x, t) => row({ at: { x, t }, value: (t ? 0.01 : 1) * Math.sin(x), error: 1e-5 });
    const twoTimes = resultOf([0, 9].flatMap((t) => upTo(20).map((x) => peaks(x, t))));
    expect(styled(twoTimes, {}).panels.map(({ title }) => title)).toEqual(['t = 0', 't = 9']);
    const spike = resultOf(upTo(20).map((x) => ({ ...peaks(x, x === 2 ? 0 : 9), at: { x } })));
    expect(styled(spike, {}).panels[1].y.domain[1]).toBeLessThan(0.02);
  });

  test('has powers of ten on a log axis, and its spec beside it', async () => {
    const rows = upTo(7).map((n) => row({ at: { n }, value: 10 ** -n, error: 0, exact: null }));
    const files = await reportFiles(resultOf(rows));
    expect(files.get('mine-q.svg')).toContain('>10⁻⁶<');
    expect(JSON.parse(files.get('mine-q.vl.json')).concat[0].layer[0].data.values).toHaveLength(7);
  });
});

test('the last line stays short, whatever the names and the number of rows', () => {
  const point = { state: { use: 'two-temperature', a: 0.3, z: 0.6, more: 'x'.repeat(300) } };
  const off = { point, samples: 1000, error: 0.001, exactIs: 'limit' };
  const rows = upTo(30).map((t) => row({ ...off, at: { t }, allowance: [0, 0.05, 9][t % 3] }));
  const last = formatTable({ ...resultOf(rows), verdict: judge(rows) })
    .split('\n')
    .at(-1);
  expect(last).toMatch(/^Disagrees in 10 of 20 rows, first in mine q t=0 /);
  expect(last.length).toBeLessThan(200);
});

test('tilted rows say so in the table, the CSV and the figures', async () => {
  const result = resultOf(upTo(3).map((n) => row({ at: { n }, tilted: true })));
  const files = await reportFiles({ ...result, figures: { mine: { q: { label: 'P(n)' } } } });
  expect(formatTable(result)).toContain('mine (tilted)');
  expect(files.get('result.csv')).toMatch(/,tilted\n.*,true\n/);
  expect(files.get('mine-q.svg')).toContain('P(n) (tilted)');
  expect(autoFigures(result)[0].title).toBe('Mine: q (tilted)');
});

test('the table and the report give each cause of missing exact values, and say if no step was tested', async () => {
  const plan = createPlan({
    samples: 128,
    lattice: { sites: 40 },
    state: { use: 'profile', density: '0.1 + 0.2 * u' },
    dynamics: { capacity: 2, steps: 2 },
    observables: [{ use: 'density-covariance', bin: 20 }, 'mean-current'],
  });
  const found = (await lastValueFrom(execute(plan))).result();
  const files = await reportFiles(found);
  for (const text of [formatTable(found), files.get('report.html')]) {
    expect(text).toContain(
      'No exact value in 1 row: the state profile is not known to be a Markov chain',
    );
    expect(text).toContain('Nothing after time 0 was compared.');
  }
});
