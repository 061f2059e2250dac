/** A plugin that runs as it is, with a field of each kind. */
export function pluginTemplate(name: string): string {
  return `import { carry, combine, defineObservable, option, site, traitsOf } from '@boxball/observables';

// A memory that goes along the ring: how many balls stand in a row just left of x, up to 30.
const row = carry((balls, ball) => (ball ? Math.min(balls + 1, 30) : 0), [site()]);

export default defineObservable({
  name: '${name}',
  description: 'Pairs of balls a given distance apart, and the longest block of balls',
  options: { distance: option.integer({ min: 1 }).default(1) },

  times: ({ steps }) => [0, Math.floor(steps / 2), steps],

  // Each column has one number for each ring of the frame.
  measure(frame, { options }) {
    // A plain function of the fields at x. Boxball turns it into gates, so it runs on the kernel.
    const pair = combine((here, there) => here && there, [site(), site(options.distance)]);
    return { pairs: frame.total(pair), longest: frame.largest(row) };
  },

  // Any function of the columns' statistics gets an error bar.
  estimate: ({ pairs, longest }, { sites }) => ({
    pairs: pairs.mean / sites,
    'longest-block': longest.mean,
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
