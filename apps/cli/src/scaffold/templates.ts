/** For each kind of plugin, one that runs as it is, and a config for it. */

function observableTemplate(name: string): string {
  return `import { carry, combine, defineObservable, option, site } from '@boxball/observables';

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

  // Any function of the columns' statistics gets an error bar, and where it can an exact value.
  estimate: ({ pairs, longest }, { sites }) => ({
    pairs: pairs.mean / sites,
    'longest-block': longest.mean,
  }),
});
`;
}

function dynamicsTemplate(name: string): string {
  return `import { defineDynamics, option } from '@boxball/observables';

export default defineDynamics({
  name: '${name}',
  description: 'The carrier of T_l, which may keep a ball that it should put down',
  options: { keep: option.real({ min: 0, max: 1 }).default(0.1) },

  rule: ({ capacity, options }) => ({
    // Each coin is 1 with its chance, anew at each site and step.
    coins: [options.keep],
    // From the carrier, the box and the coins to [carrier, box]. Boxball turns it into gates.
    pass(load, ball, keeps) {
      if (ball && load < capacity) return [load + 1, 0];
      if (!ball && load > 0 && !keeps) return [load - 1, 1];
      return [load, ball];
    },
  }),
});
`;
}

function stateTemplate(name: string): string {
  return `import { defineState, option } from '@boxball/observables';

export default defineState({
  name: '${name}',
  description: 'A block of balls in a gas of independent sites',
  options: {
    density: option.real({ min: 0, max: 1 }).default(0.1),
    block: option.integer({ min: 1 }).default(20),
  },

  // The canvas is a batch of empty rings, and works on all of them at once.
  draw(canvas, { density, block }) {
    canvas.scatter(density);
    canvas.stamp(new Uint8Array(block).fill(1), 100);
  },
});
`;
}

function configTemplate(
  name: string,
  parts: { state?: string; dynamics?: string; observable: string },
): string {
  const { state = 'use: iid, density: 0.3', dynamics = 'capacity: 10', observable } = parts;
  return `seed: 1
samples: 4000
lattice: { sites: 1000 }
state: { ${state} }
dynamics: { ${dynamics}, steps: 100 }
plugins: [./${name}.ts]
observables:
  - { ${observable} }
`;
}

export const TEMPLATES = {
  observable: (name: string) => ({
    plugin: observableTemplate(name),
    config: configTemplate(name, { observable: `use: '${name}', distance: 2` }),
  }),
  dynamics: (name: string) => ({
    plugin: dynamicsTemplate(name),
    config: configTemplate(name, {
      dynamics: `use: '${name}', keep: 0.1, capacity: 3`,
      observable: 'use: current-correlation, times: [0, 1, 2, 5, 10, 20, 50, 100]',
    }),
  }),
  state: (name: string) => ({
    plugin: stateTemplate(name),
    config: configTemplate(name, {
      state: `use: '${name}', density: 0.1`,
      dynamics: 'capacity: 5',
      observable: 'use: density-profile, times: [0, 50, 100]',
    }),
  }),
};
