# The charge of two equal colours that crosses the ray which moves with the balls.
samples: 8192
lattice: { sites: 12_400, colours: 2 }
state: { use: iid, density: [0.2, 0.2] }
dynamics: { capacity: 3, steps: 1024 }
observables:
  - use: transfer
    estimator: local
    charge: [1, -1]
    speed: 2.6724 # the current over the density
    times: [16, 64, 256, 1024]
