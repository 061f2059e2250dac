# A bump in the density splits into one part for each soliton speed.
samples: 4096
lattice: { sites: 80_000 }
state: { use: profile, density: 0.1 + 0.3 * exp(-((u - 0.3) / 0.06)^2) }
dynamics: { capacity: 4, steps: 8000 }
observables:
  - use: density-profile
    bin: 800
    times:
      [
        0,
        500,
        1000,
        1500,
        2000,
        2500,
        3000,
        3500,
        4000,
        4500,
        5000,
        5500,
        6000,
        6500,
        7000,
        7500,
        8000,
      ]
