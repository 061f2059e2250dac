# fig:drude_t. How the correlation of the current of T_5 relaxes under each evolution T_n.
samples: 800_000
lattice: { sites: 500 }
state: { use: iid, density: 0.3 }
dynamics: { steps: 20 }
observables:
  - { use: current-correlation, m: 5, i: 99, l: 5, j: 99, times: all, relaxation: true }
sweep:
  dynamics.capacity: [1, 2, 3, 5, 7]
