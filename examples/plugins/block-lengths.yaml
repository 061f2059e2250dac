samples: 5000
lattice: { sites: 4000 }
state: { use: iid, density: 0.3 }
dynamics: { capacity: 5, steps: 100 }
plugins: [./block-lengths.ts]
observables: [block-lengths]
