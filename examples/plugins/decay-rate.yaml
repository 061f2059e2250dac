samples: 100_000
lattice: { sites: 1000 }
state: { use: iid, density: 0.3 }
dynamics: { capacity: 2, steps: 60 }
plugins: [./decay-rate.ts]
observables: [{ use: decay-rate, l: 8, times: [1, 2, 3] }]
