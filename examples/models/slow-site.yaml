# One site cuts the solitons that pass it. The current with l = i = 1 is the density of solitons.
plugins: [./box-ball-variants.ts]
samples: 4096
lattice: { sites: 2000 }
state: { use: fixed, pattern: '1111000000' }
dynamics: { use: slow-site, miss: 0.5, capacity: 5, steps: 150 }
observables:
  - { use: current-profile, l: 1, i: 1, bin: 20, times: [50, 150] }
figures:
  current-profile:
    current: { title: Behind a slow site, label: solitons per site }
