# The sites that the carrier passes by keep what they hold, and cut the solitons that go through them.
plugins: [./box-ball-variants.ts]
samples: 4096
lattice: { sites: 2000 }
state: { use: fixed, pattern: '1110000000' }
dynamics: { use: passed-by, share: 0.1, capacity: 5, steps: 50 }
observables:
  - { use: soliton-density, sizes: [1, 2, 3], times: [0, 1, 2, 5, 10, 20, 50] }
