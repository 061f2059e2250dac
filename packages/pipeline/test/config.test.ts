import { readFileSync } from 'node:fs';
import { toJson } from '@boxball/text';
import { describe, expect, test } from 'vitest';
import { createPlan, planWarnings } from '../src/index.js';
import { VERSION } from '../src/version.js';

const BASE = `samples: 1000000
lattice: { sites: 100 }
state: { use: iid, density: 0.3 }
dynamics: { capacity: inf, steps: 2 }
observables:
  - { use: current-correlation, times: [0, 2] }
`;
const plan = (content, settings) => createPlan(content, { file: 'drude.yaml', settings });
const { config } = plan(BASE);

test('defaults are filled in, and the result of that is a config again', () => {
  expect(config).toMatchObject({
    seed: 1,
    observables: [{ id: 'current-correlation', i: Infinity }],
  });
  expect(plan(toJson(config)).config).toEqual(config);
});

describe('configs as people type them', () => {
  test.each(['1e6', '1E+6', '1_000_000', '1.0e6', '"1e6"'])('samples: %s', (text) => {
    expect(plan(BASE.replace('1000000', text)).config).toEqual(config);
  });

  test.each(['.inf', '.Inf', 'Infinity', '∞', 'INF', '"inf"'])('capacity: %s', (text) => {
    expect(plan(BASE.replace('inf', text)).config).toEqual(config);
  });

  const text = BASE.replace('inf', '∞');
  test.each([
    ['a byte-order mark', Buffer.from(`\uFEFF${text}`)],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['UTF-16 without a mark', Buffer.from(text, 'utf16le')],
    ['a Latin-1 comment', Buffer.from(`# Grégoire\n${BASE}`, 'latin1')],
    ['no-break spaces', text.replaceAll(' ', '\u00a0')],
    ['JSON with tabs', toJson(config, 1).replaceAll(' ', '\t')],
  ])('with %s', (_, content) => expect(plan(content).config).toEqual(config));
});

test.each([
  ['density: 0.3', 'density: 30', '3:29 state.density must be between 0 and 1, got 30'],
  [
    'density: 0.3',
    'density: 0,3',
    '3:29 state.density must be between 0 and 1, got "0,3": write decimals with a point',
  ],
  ['density', 'densty', '3:20 state.densty is not a known key: did you mean "density"?'],
  ['samples', 'sample', '1:1 sample is not a known key: did you mean "samples"?'],
  ['samples', 'sites', '1:1 sites is not a known key: it belongs under "lattice"'],
  ['samples', 'steps', '1:1 steps is not a known key: it belongs under "dynamics"'],
  ['use: iid', 'uses: iid', '3:10 state.uses is not a known key: did you mean "use"?'],
  [
    '-correlation',
    '-corelation',
    '6:12 observables[0].use names "current-corelation", which is unknown: did you mean "current-correlation"?',
  ],
  [', steps: 2', '', '4:1 dynamics.steps is missing'],
  [
    'sites: 100',
    'sites: 1e12',
    '2:19 lattice.sites must be an integer from 1 to 10000000, got 1000000000000',
  ],
  ['inf', '2.5', '4:23 dynamics.capacity must be an integer from 1 to 1000000, or inf, got 2.5'],
  [
    '[0, 2]',
    '[0, 3]',
    '6:40 observables[0].times must be integers from 0 to dynamics.steps = 2, got 3',
  ],
  [
    '[0, 2]',
    '[0, x]',
    '6:44 observables[0].times[1] must be a list of times from 0 on, or all, got "x"',
  ],
  [
    /steps: 2|\[0, 2\]/g,
    (s) => (s[0] === 's' ? 'steps: 1e9' : 'all'),
    '6:40 observables[0].times may hold 20000 times at most',
  ],
  ['0.3', '0.6', '6:5 observables[0] asks for the current of an unbounded carrier'],
  [
    /$/,
    '  - current-correlation',
    '7:5 observables[1].id is "current-correlation" for the second time',
  ],
  [/$/, 'samples: 3', '7:1 is not valid YAML or JSON: Map keys must be unique'],
  [/$/, 'sweep: { state.density: [0.1, 7] }', '7:31 state.density must be between 0 and 1, got 7'],
  [/$/, 'sweep: { state.densty: [0.1] }', '7:25 state.densty is not a known key'],
  [/$/, 'sweep: { state.density: [0.1, 1e-1] }', '7:1 sweep has a point twice'],
  [/$/, 'sweep: &a { x: *a }', ' has aliases that cannot be expanded'],
  [/[^]*/, '', '1:1 the config must be a mapping of seed, samples'],
])('%s → %s is refused with its place', (from, to, message) => {
  expect(() => plan(BASE.replace(from, to))).toThrow(`drude.yaml:${message}`);
});

describe('sweeps and settings', () => {
  const swept = `${BASE}sweep: { dynamics.capacity: [1, inf], observables.current-correlation.m: [2, 3] }`;

  test('every combination is a point', () => {
    const pairs = plan(swept).points.map(({ config }) => [
      config.dynamics.capacity,
      config.observables[0].m,
    ]);
    expect(pairs).toEqual([
      [1, 2],
      [1, 3],
      [Infinity, 2],
      [Infinity, 3],
    ]);
  });

  test('a list of grids runs one after the other, and resolves to the same points', () => {
    const listed = plan(`${BASE}sweep: [{ seed: [2, 3], samples: 7 }, { state.density: 0.1 }]`);
    const triples = ({ points }) =>
      points.map(({ config }) => [config.seed, config.samples, config.state.density]);
    expect(triples(listed)).toEqual([
      [2, 7, 0.3],
      [3, 7, 0.3],
      [1, 1e6, 0.1],
    ]);
    expect(triples(plan(toJson(listed.config)))).toEqual(triples(listed));
  });

  test('a setting replaces a value, a sweep or its list', () => {
    const settings = ['samples=1e3', 'observables[0].m=4', 'sweep.dynamics.capacity=[7]'];
    expect(plan(swept, settings).points).toMatchObject([
      { values: { 'dynamics.capacity': 7 }, config: { samples: 1000, observables: [{ m: 4 }] } },
    ]);
  });

  test.each([
    ['latice.sites=3', 'latice is not a known key: did you mean "lattice"?'],
    ['samples', 'must have the form path=value'],
    ['observables.3.m=1', '"observables.3.m" names no entry of observables'],
    ['__proto__.x=1', '"__proto__.x" is not a path'],
  ])('--set %s is refused', (setting, message) => {
    expect(() => plan(BASE, [setting])).toThrow(`--set ${setting}: ${message}`);
  });
});

describe('a fixed state', () => {
  const fixed = (options, readFile) =>
    createPlan(BASE.replace('iid, density: 0.3', `fixed, ${options}`), { readFile }).config.state;

  test.each(['0110', '1100', '1', '00000', '10000000000000000001'])(
    'keeps every digit of %s',
    (pattern) => {
      expect(fixed(`pattern: ${pattern}`).pattern).toBe(pattern);
    },
  );

  test('takes a file only where files may be read', () => {
    expect(fixed('file: a.txt', () => Buffer.from('0110\r\n'))).toEqual({
      use: 'fixed',
      pattern: '0110',
    });
    expect(() => fixed('file: a.txt')).toThrow('state.file is not allowed here');
  });

  test('must fill the ring', () =>
    expect(() => fixed('pattern: 011')).toThrow('must be that or a multiple'));
});

test('transfer warns on a ring shorter than 2 t v_max', () => {
  const warnings = (sites) =>
    planWarnings(
      plan(BASE, [
        'observables=[transfer]',
        'dynamics={capacity: 4, steps: 100}',
        `lattice.sites=${sites}`,
      ]),
    );
  expect(warnings(400)).toEqual([expect.stringMatching(/wrap around .* at least 1\d\d\d sites/)]);
  expect(warnings(2000)).toEqual([]);
});

test('the version in results is that of the package', () => {
  expect(JSON.parse(readFileSync(new URL('../package.json', import.meta.url))).version).toBe(
    VERSION,
  );
});
