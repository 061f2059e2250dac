# Independent sites are not stationary under TASEP, so the rings settle before time 0.
# The current tends to (1 − √(1 − 4 hop p (1 − p))) / 2.
plugins: [./tasep.ts]
samples: 1024
lattice: { sites: 4000 }
state: { use: iid }
dynamics: { use: tasep, steps: 0 }
prepare: { steps: 1000 }
observables: [mean-current]
sweep:
  state.density: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]
  dynamics.hop: [0.5, 0.9]
