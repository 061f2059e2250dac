# A step in the density spreads into one plateau for each soliton speed.
samples: 4096
lattice: { sites: 48_000 }
state: { use: domain-wall, left: 0.4, right: 0.1 }
dynamics: { capacity: 3, steps: 4000 }
observables:
  - { use: density-profile, times: [1000, 2000, 4000], bin: 100 }
figures:
  density-profile:
    density:
      title: A domain wall collapses on x / t
      x: { formula: x / t, range: [-0.5, 4] }
