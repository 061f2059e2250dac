samples: 150
lattice: { sites: 600 }
state: { use: iid, density: 0.25 }
dynamics: { use: stochastic, capacity: 3, steps: 8 }
observables:
  - transfer
  - { use: transfer, id: local, estimator: local, times: [2, 8] }
  - { use: current-correlation, estimator: local, times: [0, 3] }
  - mean-current
  - { use: soliton-density, sizes: [1, 2] }
  - { use: density-correlation, times: [1] }
sweep:
  dynamics.miss: [0.25, 0.3, 0.9, 0.0005]
