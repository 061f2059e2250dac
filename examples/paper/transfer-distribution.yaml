# fig:num. The distribution of the number of balls that cross a link.
state: { use: iid, density: 0.3 }
dynamics: { capacity: 10 }
observables:
  - { use: transfer, estimator: local }
sweep:
  - { dynamics.steps: 400, lattice.sites: 18_000, samples: 150_000 }
  - { dynamics.steps: 2000, lattice.sites: 90_000, samples: 4000 }
