samples: 5000
lattice: { sites: 1500 }
state: { use: soliton-in-a-gas, density: 0.1, size: 20 }
dynamics: { capacity: inf, steps: 40 }
plugins: [./soliton-in-a-gas.ts]
observables:
  - { use: density-profile, times: [0, 10, 20, 40], bin: 5 }
