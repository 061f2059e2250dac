# The charges keep their order, so the charge across a link has a variance that grows only as √t.
plugins: [./hard-core.ts]
samples: 65536
lattice: { sites: 600, colours: 2 }
state: { use: iid, density: [0.25, 0.25] }
dynamics: { use: hard-core, steps: 64 }
observables:
  - { use: transfer, charge: [1, -1], times: [1, 2, 4, 8, 16, 32, 64] }
figures:
  transfer:
    c2:
      title: The charge across a link
      x: { log: true }
      y: { formula: value * t, label: variance of the charge, log: true }
