samples: 150
lattice: { sites: 200 }
dynamics: { capacity: 2, steps: 4 }
plugins:
  - ./largest-soliton.ts
  - ./load-distribution.ts
  - ./ray-correlation.ts
  - ./soliton-in-a-gas.ts
  - ./hooks.ts
observables:
  - largest-soliton
  - { use: load-distribution, l: 2 }
  - { use: ray-correlation, speed: 2.5, times: [2, 4] }
  - roots
  - halves
sweep:
  state:
    - { use: iid, density: 0.2 }
    - { use: soliton-in-a-gas, density: 0.1, size: 5 }
    - { use: ramp, top: 0.4 }
