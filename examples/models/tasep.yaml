# Independent sites are not stationary under TASEP. The Markov chain that is, and its current, follow from the rule.
# Under a rule that has no such state, start from iid and add prepare: { steps: 1000 }.
plugins: [./tasep.ts]
samples: 1024
lattice: { sites: 4000 }
state: { use: stationary }
dynamics: { use: tasep, steps: 100 }
observables: [mean-current]
sweep:
  state.density: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]
  dynamics.hop: [0.5, 0.9]
