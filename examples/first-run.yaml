# The Drude weight and the second cumulant at ball density 0.3, carrier capacity 5.
seed: 1
samples: 200_000
lattice: { sites: 20_000 }
state: { use: iid, density: 0.3 }
dynamics: { capacity: 5, steps: 200 }
observables:
  # The local estimators use every site of a ring, for smaller error bars.
  # At t = 0 this is the current variance f; at long times it is the Drude weight D.
  - { use: current-correlation, times: [0, 200], estimator: local }
  # The balls that cross one link: their cumulants c1 to c4, and their distribution.
  - { use: transfer, estimator: local }
