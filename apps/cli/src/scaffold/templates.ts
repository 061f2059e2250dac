/** A plugin that runs as it is, with one quantity measured in each of the two ways. */
export function pluginTemplate(name: string): string {
  return `import { defineObservable, option, perRing, product, site, traitsOf } from '@boxball/observables';

export default defineObservable({
  name: '${name}',
  description: 'Pairs of balls a given distance apart, and the largest load of the carrier',
  options: { distance: option.integer({ min: 1 }).default(1) },

  times: ({ steps }) => [0, Math.floor(steps / 2), steps],

  // Each column has one number for each ring of the frame.
  measure: (frame, { options }) => ({
    // The fast way: a formula in the sites, which is compiled into the kernel and summed over x.
    pairs: frame.total(product(site(0), site(options.distance))),
    // The plain way: any function of one ring's sites and loads.
    ...perRing(frame, ({ loads }) => ({ largest: loads.reduce((a, b) => Math.max(a, b)) })),
  }),

  // Any function of the columns' statistics gets an error bar.
  estimate: ({ pairs, largest }, { sites }) => ({
    pairs: pairs.mean / sites,
    'largest-load': largest.mean,
  }),

  // A gas that is given by its density has independent sites.
  exact({ quantity }, setup) {
    const { gas } = traitsOf(setup);
    return quantity === 'pairs' && gas && 'density' in gas ? gas.density ** 2 : undefined;
  },
});
`;
}

export function configTemplate(name: string): string {
  return `seed: 1
samples: 4000
lattice: { sites: 1000 }
state: { use: iid, density: 0.3 }
dynamics: { capacity: 10, steps: 100 }
plugins: [./${name}.ts]
observables:
  - { use: '${name}', distance: 2 }
`;
}
