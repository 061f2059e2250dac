# fig:drude2. The long-time correlation of the currents of T_3 and T_6, under each evolution T_n.
samples: 370_000
lattice: { sites: 10_000 }
state: { use: iid, density: 0.3 }
dynamics: { steps: 50 }
observables:
  - { use: current-correlation, m: 3, i: 99, l: 6, j: 99, times: [50], estimator: local }
sweep:
  dynamics.capacity: [1, 2, 3, 4, 5, 6, 7, 8]
