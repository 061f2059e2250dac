# fig:G. Large deviations of the current of an unbounded carrier. Short times reach the rarest currents.
samples: 130_000
lattice: { sites: 12_000 }
state: { use: iid }
dynamics: { capacity: inf, steps: 20 }
observables:
  - { use: transfer, estimator: local }
sweep:
  state.density: [0.2, 0.3, 0.4]
