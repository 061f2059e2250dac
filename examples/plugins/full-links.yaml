samples: 512
lattice: { sites: 150 }
state: { use: iid, density: 0.3 }
dynamics: { capacity: 3, steps: 0 }
plugins: [./full-links.ts]
observables: [full-links]
tilt: { by: full-links, lambda: 0.8 }
