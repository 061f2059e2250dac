samples: 150
lattice: { sites: 500 }
dynamics: { capacity: 3, steps: 4 }
observables:
  - { use: current-correlation, times: [0, 3, 4] }
  - { use: transfer, colour: 1 }
  - { use: mean-current, i: 2 }
  - { use: soliton-density, sizes: [1, 2] }
  - { use: density-profile, bin: 250, colour: 1 }
sweep:
  - { lattice.colours: 2, state: [{ use: iid, density: [0.3, 0.2] }] }
  - { lattice.box: 2, state: [{ use: iid, fugacity: [0.4] }] }
  - { lattice.colours: 2, lattice.box: 2, state: [{ use: iid, fugacity: [0.5, 0.2] }] }
  - { lattice.colours: 2, state: [{ use: domain-wall, left: [0.2, 0.1], right: [0, 0.1] }] }
