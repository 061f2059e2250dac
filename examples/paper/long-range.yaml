# Bins that begin independent become correlated in a flow. Each flow is run at three sizes.
samples: 131_072
state: { use: profile, density: 0.1 + 0.25 * exp(-((u - 0.4) / 0.08)^2) }
dynamics: { capacity: 3 }
observables: [density-covariance]
sweep:
  - { lattice.sites: 1000, dynamics.steps: 50 }
  - { lattice.sites: 4000, dynamics.steps: 200 }
  - { lattice.sites: 16000, dynamics.steps: 800 }
  - samples: 32_768
    state: [{ use: domain-wall, left: 0.4, right: 0.1 }]
    lattice.sites: 1536
    dynamics.steps: 64
    observables[0]:
      - { use: transfer, x: [-32, 0, 16, 32, 48, 64, 96, 128, 160, 192, 224, 256, 288] }
  - samples: 32_768
    state: [{ use: domain-wall, left: 0.4, right: 0.1 }]
    lattice.sites: 6144
    dynamics.steps: 256
    observables[0]:
      - { use: transfer, x: [-128, 0, 64, 128, 192, 256, 384, 512, 640, 768, 896, 1024, 1152] }
  - samples: 32_768
    state: [{ use: domain-wall, left: 0.4, right: 0.1 }]
    lattice.sites: 24576
    dynamics.steps: 1024
    observables[0]:
      - {
          use: transfer,
          x: [-512, 0, 256, 512, 768, 1024, 1536, 2048, 2560, 3072, 3584, 4096, 4608],
        }
