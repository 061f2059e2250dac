# Every observable at two temperatures: with clustered balls (a < z) and with alternating ones (a > z).
samples: 20_000
lattice: { sites: 4400 }
dynamics: { capacity: 3, steps: 200 }
observables:
  - { use: current-correlation, m: 5, l: 5, times: [0, 1, 2, 4, 8, 12, 16, 24] }
  - { use: transfer, solitons: true, lambdas: [-0.1, -0.05, 0.05, 0.1] }
  - { use: mean-current, l: 4, i: 2 }
  - { use: soliton-density, sizes: [1, 2, 3, 4, 5, 6] }
  - { use: pseudoenergy, sizes: [1, 2] }
  - { use: density-correlation, times: [0, 16] }
  - { use: density-profile, times: [200], bin: 400 }
  - { use: onsager }
sweep:
  state:
    - { use: two-temperature, a: 0.3, z: 0.6 }
    - { use: two-temperature, a: 0.7, z: 0.2 }
