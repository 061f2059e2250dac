# The wall at x = 0 stays a shock. The one at the ring's seam has the sides exchanged, and opens into a fan.
plugins: [./six-vertex.ts]
samples: 1024
lattice: { sites: 2000 }
state: { use: domain-wall, left: 0.9, right: 0.1 }
dynamics: { use: six-vertex, up: 0.6, right: 0.2, steps: 400 }
observables:
  - { use: density-profile, times: [0, 200, 400] }
