samples: 150
lattice: { sites: 120 }
dynamics: { capacity: 2, steps: 3 }
observables: [transfer, { use: density-profile, bin: 60 }]
tilt: { by: transfer, lambda: 0.5, moves: 100 }
sweep:
  - { state: [{ use: iid, density: 0.3 }] }
  - { state: [{ use: two-temperature, a: 0.3, z: 0.6 }], tilt.lambda: -1 }
