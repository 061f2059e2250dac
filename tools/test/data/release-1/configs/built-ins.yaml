samples: 150
lattice: { sites: 120 }
dynamics: { capacity: 3, steps: 4 }
observables:
  - { use: current-correlation, m: 4, i: 2, times: [0, 1, 4], relaxation: true }
  - { use: transfer, solitons: true, lambdas: [-0.1, 0.2] }
  - { use: mean-current, l: 12 }
  - { use: soliton-density, sizes: [1, 3] }
  - { use: pseudoenergy, sizes: [1, 2] }
  - { use: density-correlation, times: [1], range: 2 }
  - { use: density-profile, bin: 50 }
  - { use: current-profile, bin: 50, i: 2, times: [3] }
  - { use: onsager, window: 2 }
sweep:
  state:
    - { use: iid, density: 0.3 }
    - { use: two-temperature, a: 0.3, z: 0.6 }
    - { use: two-temperature, beta1: -0.5, betaInf: 1.2 }
    - { use: domain-wall, left: 0.7, right: 0.1 }
    - { use: fixed, pattern: '1110010000' }
