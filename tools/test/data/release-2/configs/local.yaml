samples: 150
lattice: { sites: 600 }
dynamics: { capacity: 3, steps: 8 }
observables:
  - { use: current-correlation, estimator: local, m: 2, relaxation: true }
  - { use: transfer, estimator: local }
sweep:
  state:
    - { use: iid, density: 0.25 }
    - { use: two-temperature, a: 0.2, z: 0.4 }
    - { use: gibbs, y: [0.2, 0.05] }
