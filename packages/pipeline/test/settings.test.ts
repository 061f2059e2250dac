/** Nothing that a user typed is changed or dropped in silence, and a refusal names its true cause. */
import { builtIns, option, register } from '@boxball/observables';
import { fromJson, toJson } from '@boxball/text';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { createPlan } from '../src/index.js';

const BASE = `samples: 256
lattice: { sites: 20 }
state: { use: iid, density: 0.3 }
dynamics: { capacity: 3, steps: 2 }
observables: [mean-current]
`;
const configs = (text, ...settings) =>
  createPlan(text, { settings }).points.map(({ config }) => config);
const states = (...args) => configs(...args).map(({ state }) => state);

describe('a setting within a swept value', () => {
  const walls = `${BASE}sweep:
  state: [{ use: domain-wall, left: 0.2, right: 0 }, { use: domain-wall, left: 0.3, right: 0 }]`;

  test('applies to every point, and the resolved config has it', () => {
    expect(states(walls, 'state.right=0.1')).toMatchObject([
      { left: 0.2, right: 0.1 },
      { left: 0.3, right: 0.1 },
    ]);
    const { config } = createPlan(walls, { settings: ['state.right=0.1'] });
    expect(states(toJson(config))).toEqual(states(walls, 'state.right=0.1'));
  });

  test('leaves one of the points that it makes alike', () =>
    expect(states(walls, 'state.left=0.1')).toMatchObject([{ left: 0.1 }]));

  test('is checked', () =>
    expect(() => states(walls, 'state.rihgt=7')).toThrow(
      '--set state.rihgt=7: state.rihgt is not',
    ));

  test('holds in a list of grids, under a later sweep, and by an id', () => {
    const grids = `${BASE}sweep: [{ dynamics: [{ capacity: 1, steps: 1 }] }, { seed: [5] }]`;
    expect(configs(grids, 'dynamics.steps=9').map(({ dynamics }) => dynamics.steps)).toEqual([
      9, 9,
    ]);
    const later = ['dynamics.steps=9', 'sweep.dynamics=[{ capacity: 1, steps: 1 }]'];
    expect(configs(BASE, ...later)[0].dynamics).toEqual({ capacity: 1, steps: 9 });
    const lists = `${BASE}sweep: { observables: [[transfer], [onsager, transfer]] }`;
    const found = configs(lists, 'observables.transfer.solitons=true');
    expect(found.map(({ observables }) => observables.at(-1).solitons)).toEqual([true, true]);
  });

  test('gives way to a later setting of the whole', () =>
    expect(states(walls, 'state.right=0.1', 'state={ use: iid, density: 0.4 }')).toEqual([
      { use: 'iid', density: 0.4 },
    ]));
});

describe('text stays as it was typed', () => {
  test.each(['1.', '.1', '1.10', '10.', '1.0'])('in the pattern %s', (pattern) => {
    const config = BASE.replace('20', '12');
    const fixed = config.replace('iid, density: 0.3', `fixed, pattern: ${pattern}`);
    expect(states(fixed)[0].pattern).toBe(pattern);
    expect(states(fixed, `state.pattern=${pattern}`)[0].pattern).toBe(pattern);
    expect(states(`${fixed}sweep: { state.pattern: [${pattern}] }`)[0].pattern).toBe(pattern);
  });

  test.each(['1e3', '0x10', '1.50', '+2'])('in the id %s', (id) =>
    expect(configs(BASE, `observables.0.id=${id}`)[0].observables[0].id).toBe(id),
  );

  test("in a plugin's options, while its numbers stay numbers", () => {
    const options = { tags: option.list(option.text()), x: z.number(), any: z.unknown() };
    const registry = register(builtIns, { name: 'mine', options, measure: () => undefined });
    const text = BASE.replace('mean-current', '{ use: mine, tags: [1.0, 2], x: 0.50, any: 1.0 }');
    expect(createPlan(text, { registry }).config.observables[0]).toMatchObject({
      tags: ['1.0', '2'],
      x: 0.5,
      any: 1,
    });
  });
});

describe('a config may have', () => {
  test('merge keys', () => {
    const list = '[&first { use: mean-current, id: a, l: 2 }, { <<: *first, id: b }]';
    expect(configs(BASE.replace('[mean-current]', list))[0].observables[1]).toMatchObject({
      id: 'b',
      l: 2,
    });
  });

  test.each(['// a note\n', '/* a\n note */\n', '# a note\n'])('%j above JSON', (comment) =>
    expect(configs(comment + toJson(configs(BASE)[0], 2))).toEqual(configs(BASE)),
  );

  test('100 aliases, and no more', () => {
    const aliased = (count) =>
      BASE.replace(
        'mean-current',
        `{ use: density-profile, times: [&t 1${', *t'.repeat(count)}] }`,
      );
    expect(configs(aliased(100))).toHaveLength(1);
    expect(() => configs(aliased(101))).toThrow('limit of 100');
  });

  test('any text as an id', () => {
    const text = BASE.replace('mean-current', '{ use: mean-current, id: constructor }');
    expect(configs(text, 'observables.constructor.l=2')[0].observables[0].l).toBe(2);
  });
});

test.each([
  ['sweep.state.density=0.1,0.2', 'in brackets, as [0.1,0.2]'],
  ['seed=9007199254740993', 'got 9007199254740993'],
])('the refusal of --set %s says: %s', (setting, message) =>
  expect(() => configs(BASE, setting)).toThrow(message),
);

test('JSON may be as Python writes it', () =>
  expect(fromJson('[Infinity, -Infinity, NaN, "\\" Infinity"]')).toEqual([
    Infinity,
    -Infinity,
    null,
    '" Infinity',
  ]));
