# tab:drude. The current variance f at t = 0, and the Drude weight D at the last time.
samples: 30_000
lattice: { sites: 20_000 }
state: { use: iid }
dynamics: { steps: 40 }
observables:
  - { use: current-correlation, estimator: local }
sweep:
  - { state.density: [0.2, 0.4], dynamics.capacity: [1, 2] }
  # Large carriers remember for longer, and so need more samples.
  - { state.density: [0.2, 0.4], dynamics.capacity: 5, samples: 70_000 }
  - { state.density: 0.2, dynamics.capacity: 10, samples: 110_000 }
  - { state.density: 0.4, dynamics.capacity: 10, samples: 220_000 }
