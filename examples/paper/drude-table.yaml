# tab:drude. The current variance f at t = 0, and the Drude weight D at the last time.
samples: 400_000
lattice: { sites: 2000 }
state: { use: iid }
dynamics: { steps: 40 }
observables: [current-correlation]
sweep:
  state.density: [0.2, 0.4]
  dynamics.capacity: [1, 2, 5, 10]
