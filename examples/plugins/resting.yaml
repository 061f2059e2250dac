# Without a coin, one rest of the carrier is enough to change the solitons.
samples: 2000
lattice: { sites: 4000 }
state: { use: iid, density: 0.3 }
dynamics: { use: resting, steps: 0 }
plugins: [./resting.ts]
observables: [{ use: soliton-density, sizes: [1, 2, 3, 4] }]
sweep: { dynamics.steps: [0, 1, 3, 10, 30, 100, 300] }
