samples: 20000
lattice: { sites: 2000 }
state: { use: iid, density: 0.3 }
dynamics: { capacity: 5, steps: 200 }
plugins: [./damage.ts]
observables:
  - { use: damage, x: 80, bin: 40, times: [20, 40, 60, 80, 100, 120, 140, 160, 180, 200] }
