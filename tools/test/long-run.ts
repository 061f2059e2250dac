/** A run with a floating-point plugin, whose sums would show any change in their order. */
export const PLUGIN = `import { defineObservable, load } from '@boxball/observables';
export default defineObservable({
  name: 'root',
  measure: (frame) => ({ root: frame.total(load(3)).map((J) => Math.sqrt(J) / 7) }),
  estimate: ({ root }) => ({ mean: root.mean, c4: root.cumulant(4) }),
});
`;

export const longRun = (samples, sites = 80, steps = 4) => ({
  'root.ts': PLUGIN,
  'run.yaml': `samples: ${samples}
lattice: { sites: ${sites} }
state: { use: iid, density: 0.3 }
dynamics: { capacity: 3, steps: ${steps} }
plugins: [./root.ts]
observables: [current-correlation, transfer, root]
`,
});

/** The arguments that run it with a checkpoint after every chunk. */
export const RUN = 'run run.yaml --out out --checkpoint 0.01s --workers 1 --json'.split(' ');

export const rowsOf = ({ stdout }) => JSON.stringify(JSON.parse(stdout).rows);
