# The rate function of the transfer far past what direct sampling sees, and the rings behind a large transfer.
samples: 512
lattice: { sites: 300 }
dynamics: { capacity: 3, steps: 24 }
observables:
  - transfer
  - { use: density-profile, bin: 4 }
tilt: { by: transfer }
sweep:
  state:
    - { use: iid, density: 0.3 }
    - { use: two-temperature, a: 0.2, z: 0.5 }
  tilt.lambda: [2.2, -3]
