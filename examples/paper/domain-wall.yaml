# A step in the density spreads into one plateau for each soliton speed.
samples: 20_000
lattice: { sites: 24_000 }
state: { use: domain-wall, left: 0.4, right: 0.1 }
dynamics: { capacity: 3, steps: 2000 }
observables:
  - { use: density-profile, times: [400, 2000], bin: 40 }
