samples: 150
lattice: { sites: 200 }
state: { use: markov-chain, fill: 0.2, empty: 0.6 }
dynamics: { capacity: 3, steps: 8 }
plugins: [./full-links.ts, ./markov-chain.ts, ./decay-rate.ts]
observables: [full-links, { use: decay-rate, l: 3, times: [1, 2] }]
sweep:
  tilt: [null, { by: full-links, lambda: 0.1, moves: 100 }]
