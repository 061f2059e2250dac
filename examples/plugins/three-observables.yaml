samples: 5000
lattice: { sites: 4000 }
state: { use: iid, density: 0.3 }
dynamics: { capacity: 2, steps: 256 }
plugins: [./largest-soliton.ts, ./load-distribution.ts, ./ray-correlation.ts]
observables:
  - { use: largest-soliton }
  - { use: load-distribution, l: 8 }
  # The speed of all solitons but the smallest: boxball exact velocity --density 0.3 --k 2 --l 2
  - { use: ray-correlation, speed: 2.531646, times: [4, 8, 16, 32, 64, 128, 256] }
