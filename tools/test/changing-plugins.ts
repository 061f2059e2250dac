/** A plugin of each kind, whose text stays the same while `data.json` changes what it computes. */
export const DATA = { rare: 1, chance: 0, weight: 1, density: 0.3 };

const PLUGINS = `import { readFileSync } from 'node:fs';
import { defineDynamics, defineObservable, defineState, site } from '@boxball/observables';
const file = process.env.PLUGIN_DATA ?? new URL('data.json', import.meta.url);
const { rare, chance, weight, density, from = 0 } = JSON.parse(readFileSync(file, 'utf8'));
export default [
  defineDynamics({
    name: 'shift',
    capacity: 1,
    // The coin never falls, so no sample shows the rows in which it does.
    rule: () => ({
      coins: [chance],
      pass: (carrier, box, coin) => (coin && rare === 1 ? [carrier, box] : [box, carrier]),
    }),
  }),
  defineObservable({
    name: 'mass',
    anyDynamics: true,
    measure: (frame) => ({
      mass: frame.total(site()).map((balls) => (frame.first >= from ? weight : 1) * balls),
    }),
  }),
  defineState({ name: 'gas', draw: (canvas) => canvas.scatter(density) }),
];
`;

export const changingPlugins = () => ({
  'plugins.ts': PLUGINS,
  'data.json': JSON.stringify(DATA),
  'run.yaml': `plugins: ./plugins.ts
samples: 512
lattice: { sites: 50 }
state: gas
dynamics: { use: shift, steps: 3 }
observables: [mass]
`,
});

/** For each kind of plugin: a change to the data, and what a refusal then says. */
export const CHANGES = [
  ['a rare row of a rule', { rare: 2 }, /plugin shift \(.*plugins\.ts\) .* another table/],
  ['an observable', { weight: 2 }, /plugins\.ts computes something else \(mass\.mass has other/],
  ['a state', { density: 0.4 }, /plugins\.ts computes something else/],
];
