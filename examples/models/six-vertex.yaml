# A step of density opens into a fan on one side, and stays a shock on the other.
plugins: [./six-vertex.ts]
samples: 1024
lattice: { sites: 2000 }
state: { use: domain-wall, left: 0.9, right: 0.1 }
dynamics: { use: six-vertex, up: 0.6, right: 0.2, steps: 400 }
observables:
  - { use: density-profile, times: [0, 200, 400] }
