# The Drude weight of T_5 gives way to a smaller one when the carrier misses balls.
samples: 4096
lattice: { sites: 12000 }
state: { use: iid, density: 0.3 }
dynamics: { use: stochastic, miss: 0, capacity: 5, steps: 1024 }
observables:
  - use: current-correlation
    estimator: local
    times: [0, 1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024]
  - mean-current
sweep: { dynamics.miss: [0, 0.001, 0.004, 0.016] }
