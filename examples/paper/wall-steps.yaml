# Each step of a domain wall widens as an error function. Bins of an even width hide the parity of x.
state: { use: domain-wall, left: 0.4, right: 0.1 }
dynamics: { capacity: 3 }
observables: [{ use: density-profile }]
sweep:
  - samples: 500_000
    lattice.sites: 640
    dynamics.steps: 32
    observables[0].times: [[32]]
    observables[0].bin: 2
  - samples: 250_000
    lattice.sites: 1920
    dynamics.steps: 128
    observables[0].times: [[128]]
    observables[0].bin: 4
  - samples: 125_000
    lattice.sites: 6400
    dynamics.steps: 512
    observables[0].times: [[512]]
    observables[0].bin: 8
  - samples: 32_768
    lattice.sites: 23_040
    dynamics.steps: 2048
    observables[0].times: [[2048]]
    observables[0].bin: 16
  # Only by this time is the allowance narrow enough to judge the middle of the fastest step.
  - samples: 3072
    lattice.sites: 92_160
    dynamics.steps: 8192
    observables[0].times: [[8192]]
    observables[0].bin: 32
