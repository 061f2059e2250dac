# One site breaks the solitons that pass it. Downstream of it there are fewer large ones.
plugins: [./box-ball-variants.ts]
samples: 16384
lattice: { sites: 2000 }
state: { use: iid, density: 0.3 }
dynamics: { use: slow-site, miss: 0.9, capacity: 5, steps: 150 }
observables:
  - { use: density-profile, bin: 20 }
