seed: 7
samples: 150
lattice: { sites: 900 }
state: { use: iid, density: 0.25 }
dynamics: { steps: 9 }
observables: [current-correlation, mean-current]
sweep:
  dynamics.capacity: [1, 10, 99, inf]
