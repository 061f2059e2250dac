# The smallest run there is: one number, beside its exact value.
samples: 2000
lattice: { sites: 1000 }
state: { use: iid, density: 0.3 }
dynamics: { capacity: 5, steps: 10 }
observables: [mean-current]
