# Rule 54 has solitons that move both ways. It does not conserve balls, so there are no sum rules.
plugins: [./rule-54.ts]
samples: 16384
lattice: { sites: 1000 }
state: { use: iid, density: 0.5 }
dynamics: { use: rule-54, steps: 20 }
observables:
  - { use: density-correlation, times: [2, 20], range: 45, sumRules: false }
