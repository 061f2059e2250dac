samples: 10_000
lattice: { sites: 2000 }
state: { use: markov-chain, fill: 0.15, empty: 0.5 }
dynamics: { capacity: 3, steps: 40 }
plugins: [./markov-chain.ts]
observables: [mean-current, current-correlation, { use: soliton-density, sizes: [1, 2] }]
