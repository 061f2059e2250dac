# fig:drude. The long-time correlation of the currents of T_5 and T_10, under each evolution T_n.
lattice: { sites: 16_000 }
state: { use: iid }
dynamics: { steps: 80 }
observables:
  - { use: current-correlation, id: l5, m: 5, i: 99, l: 5, j: 99, times: [80], estimator: local }
  - { use: current-correlation, id: l10, m: 10, i: 99, l: 10, j: 99, times: [80], estimator: local }
sweep:
  - { state.density: 0.4, dynamics.capacity: [1, 2, 3, 4, 5, 6, 8, 10, 12], samples: 135_000 }
  - { state.density: 0.2, dynamics.capacity: [1, 2, 3, 4, 5, 6, 8, 10, 12], samples: 66_000 }
  - { state.density: 0.3, dynamics.capacity: [1, 2, 3, 4, 5], samples: 450_000 }
