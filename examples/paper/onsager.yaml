# The Onsager coefficient: the time integral of the current correlation above the Drude weight.
samples: 10_000
lattice: { sites: 1200 }
state: { use: iid }
dynamics: { steps: 400 }
observables:
  - { use: onsager, window: 20 }
sweep:
  dynamics.capacity: [2, 3, 5]
  state.density: [0.1, 0.2, 0.3, 0.4]
