# A source fills the carrier with a chance at each step. Its solitons fan out over an empty line.
plugins: [./box-ball-variants.ts]
samples: 4096
lattice: { sites: 1000 }
state: { use: iid, density: 0 }
dynamics: { use: source, rate: 0.2, capacity: 3, steps: 200 }
observables:
  - { use: density-profile, bin: 10, times: [50, 100, 200] }
