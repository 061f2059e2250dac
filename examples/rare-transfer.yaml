# The law of N_t from n = 0 to past 200, where its probability is 1e-57. It takes a minute or two on two cores.
samples: 1024
lattice: { sites: 750 }
state: { use: iid, density: 0.3 }
dynamics: { capacity: 5, steps: 50 }
observables: [transfer]
tilt: { by: transfer }
sweep:
  tilt.lambda: [1.5, -3]
