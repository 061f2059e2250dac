# fig:Dn. The Drude weight against the ball density.
samples: 11_000
lattice: { sites: 8000 }
state: { use: iid }
dynamics: { steps: 20 }
observables:
  - { use: current-correlation, times: [20], estimator: local }
sweep:
  - dynamics.capacity: [2, 3]
    state.density: [0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5]
    samples: 5000
  - dynamics.capacity: [4, 5]
    state.density: [0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5]
  - dynamics.capacity: inf
    state.density: [0.05, 0.1, 0.15, 0.2]
  - dynamics.capacity: inf
    state.density: [0.25, 0.3, 0.35]
    samples: 50_000
  - dynamics.capacity: inf
    state.density: 0.4
    samples: 140_000
