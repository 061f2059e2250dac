# Balls that are fed in one after the other form solitons, which fan out over the empty line.
plugins: [./box-ball-variants.ts]
samples: 4096
lattice: { sites: 1000 }
state: { use: iid, density: 0 }
dynamics: { use: source, rate: 0.5, capacity: 3, steps: 200 }
observables:
  - { use: density-profile, bin: 10, times: [50, 100, 200] }
