samples: 100000
lattice: { sites: 10000 }
state: { use: iid, density: 0.3 }
dynamics: { capacity: 1, steps: 0 }
plugins: [./largest-soliton.ts]
observables: [largest-soliton]
