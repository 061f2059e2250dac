# fig:Dn. The Drude weight against the ball density.
samples: 20_000
lattice: { sites: 8000 }
state: { use: iid }
dynamics: { steps: 20 }
observables:
  - { use: current-correlation, times: [20] }
sweep:
  - dynamics.capacity: [2, 3, 4, 5]
    state.density: [0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5]
  - dynamics.capacity: inf
    state.density: [0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4]
