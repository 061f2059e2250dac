# The density correlation has a peak for each soliton speed.
state: { use: iid, density: 0.3 }
dynamics: { capacity: 3 }
sweep:
  - samples: 16_384
    lattice.sites: 8000
    dynamics.steps: 200
    observables: [[{ use: density-correlation, times: [200] }]]
  # The slowest peak is the narrowest. Only by this time is its allowance small enough to judge its middle.
  - samples: 1024
    lattice.sites: 60_000
    dynamics.steps: 6400
    observables: [[{ use: density-correlation, times: [6400], range: 4900, sumRules: false }]]
