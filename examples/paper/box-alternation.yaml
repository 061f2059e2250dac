# With one colour in boxes of 2, the current correlation alternates about the Drude weight for ever.
samples: 262_144
lattice: { sites: 4000, box: 2 }
state: { use: iid, fugacity: 0.43 }
dynamics: { capacity: 3, steps: 40 }
observables:
  - { use: current-correlation, times: all, estimator: local }
