samples: 150
lattice: { sites: 240 }
dynamics: { capacity: 3, steps: 6 }
observables:
  - { use: density-profile, bin: 60 }
  - { use: current-profile, bin: 120, times: [6] }
  - { use: tagged-soliton, sizes: [1] }
  - { use: structure-factor, modes: [1, 2] }
  - { use: current-correlation }
sweep:
  state:
    - { use: profile, density: 0.2 + 0.1 * sin(2 * pi * u) }
    - { use: profile, density: [[0, 0.1], [0.5, 0.4], [0.5, 0.2], [1, 0.1]] }
    - { use: gibbs, y: [0.2, 0, 0.1] }
    - { use: gibbs, rho: [0.1, 0.03] }
