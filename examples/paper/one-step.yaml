# fig:dyn. One step of a carrier of capacity 3, site by site.
samples: 1
lattice: { sites: 18 }
state: { use: fixed, pattern: '011100010011000000' }
dynamics: { capacity: 3, steps: 1 }
observables:
  - { use: density-profile, bin: 1 }
  - { use: current-profile, bin: 1, times: [0] }
