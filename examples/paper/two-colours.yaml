# The Drude weights of all balls, and of each of two colours, against the capacity.
samples: 8192
lattice: { sites: 8000, colours: 2 }
state: { use: iid, density: [0.3, 0.2] }
dynamics: { steps: 200 }
observables:
  - { use: current-correlation, id: all, estimator: local }
  - { use: current-correlation, id: first, estimator: local, colour: 1 }
  - { use: current-correlation, id: second, estimator: local, colour: 2 }
sweep:
  dynamics.capacity: [1, 2, 3, 4, 5, 6, 8]
