# fig:eta. The generalized current does not change when its two capacities are exchanged.
samples: 1
lattice: { sites: 11 }
state: { use: fixed, pattern: '00011100110' }
dynamics: { steps: 1 }
observables:
  - { use: density-profile, bin: 1 }
  - { use: current-profile, id: load-3, l: 3, bin: 1 }
  - { use: current-profile, id: load-2, l: 2, bin: 1 }
  - { use: current-profile, id: eta-3-2, l: 3, i: 2, bin: 1, times: [0] }
  - { use: current-profile, id: eta-2-3, l: 2, i: 3, bin: 1, times: [0] }
sweep:
  dynamics.capacity: [3, 2]
