samples: 150
lattice: { sites: 200 }
state: { use: iid, density: 0.3 }
plugins:
  [./resting.ts, ./two-coins.ts, ./damage.ts, ./block-lengths.ts, ./largest-soliton.ts, ./longest-row.ts]
observables:
  - mean-current
  - current-correlation
  - transfer
  - { use: density-correlation, times: [1], range: 12 }
  - { use: damage, x: 20, bin: 50, times: [2, 4] }
  - block-lengths
  - largest-soliton
  - longest-row
sweep:
  dynamics: [{ use: resting, steps: 4 }, { use: two-coins, steps: 4 }, { capacity: 3, steps: 4 }]
