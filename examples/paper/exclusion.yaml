# The limit shape of the six-vertex model, and the growth of the variance in TASEP. Their theory comes from their tables.
plugins: [../models/six-vertex.ts, ../models/tasep.ts]
samples: 32_768
lattice: { sites: 4096 }
sweep:
  - dynamics: [{ use: six-vertex, up: 0.25, right: 0.5, steps: 512 }]
    state: [{ use: domain-wall, left: 1, right: 0 }]
    observables: [[{ use: density-profile, id: six-vertex, bin: 16, times: [128, 512] }]]
  - dynamics: [{ use: tasep, hop: 0.5, steps: 1024 }]
    state: [{ use: stationary, density: 0.5 }]
    observables: [[{ use: transfer, id: tasep, estimator: local, times: [16, 64, 256, 1024] }]]
