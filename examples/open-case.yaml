# The paper's open case: the long-time correlation of the current of T_5 under T_2, beside that under T_5.
samples: 5_500_000
lattice: { sites: 30_000 }
state: { use: iid, density: 0.3 }
dynamics: { steps: 128 }
observables:
  - { use: current-correlation, m: 5, l: 5, estimator: local }
sweep:
  dynamics.capacity: [2, 5]
