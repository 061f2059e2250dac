# The density correlation has a peak for each soliton speed.
samples: 16_384
lattice: { sites: 8000 }
state: { use: iid, density: 0.3 }
dynamics: { capacity: 3, steps: 200 }
observables:
  - { use: density-correlation, times: [200] }
