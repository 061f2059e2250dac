samples: 150
lattice: { sites: 120, colours: 2 }
state: { use: iid, density: [0.2, 0.1] }
dynamics: { capacity: 2, steps: 3 }
tilt: { by: transfer, lambda: 0.5, moves: 100 }
observables:
  - { use: transfer, colour: 2 }
  - { use: transfer, id: charge, charge: [1, -1] }
