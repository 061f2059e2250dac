# tab:c2. The variance of the number of balls that cross a link, over t.
# Each ring is longer than 2 t v_max, so that no soliton crosses the link twice.
samples: 160_000
state: { use: iid }
dynamics: { steps: 200 }
observables:
  - { use: transfer, estimator: local }
sweep:
  - { state.density: 0.2, dynamics.capacity: 4, lattice.sites: 2400 }
  - { state.density: 0.4, dynamics.capacity: 4, lattice.sites: 3200 }
  - { state.density: 0.3, dynamics.capacity: 10, lattice.sites: 9000 }
