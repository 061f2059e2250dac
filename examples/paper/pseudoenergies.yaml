# tab:epsilon_correl. The pseudoenergies are conserved, so no step is needed.
samples: 300_000
lattice: { sites: 80_000 }
state: { use: iid, density: 0.4 }
dynamics: { capacity: 1, steps: 0 }
observables:
  - { use: pseudoenergy, sizes: [1, 2, 3, 4, 5] }
