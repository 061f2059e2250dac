# The balls that cross the ray of sound, in the stochastic system and under T_3.
samples: 32_768
lattice: { sites: 11_000 }
state: { use: iid, density: 0.25 }
dynamics: { use: stochastic, miss: 0.25, capacity: 3, steps: 1024 }
observables:
  - use: transfer
    estimator: local
    speed: 2.0344 # boxball exact sound-speed --density 0.25 --l 3 --miss 0.25
    times: [4, 16, 64, 256, 1024]
sweep: { dynamics.miss: [0.25, 0] }
