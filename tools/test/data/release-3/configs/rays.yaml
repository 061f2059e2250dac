samples: 150
lattice: { sites: 400 }
dynamics: { capacity: 3, steps: 10 }
observables:
  - { use: transfer, x: [0, 15], times: [4, 10], solitons: true }
  - { use: transfer, id: ray, x: [3], speed: -1.5 }
  - { use: density-covariance, bin: 100 }
sweep:
  state: [{ use: iid, density: 0.3 }, { use: domain-wall, left: 0.4, right: 0.1 }]
