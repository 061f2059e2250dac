# The current of a step is the sum of the loads of its two sweeps.
plugins: [./box-ball-variants.ts]
samples: 4096
lattice: { sites: 2000 }
state: { use: iid }
dynamics: { use: in-turn, steps: 20 }
observables: [mean-current]
sweep:
  state.density: [0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45]
