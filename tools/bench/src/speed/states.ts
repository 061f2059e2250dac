/** What drawing each kind of state costs, on this thread. */
import { type Backend, wasmBackend } from '@boxball/circuit';
import { nativeBackend } from '@boxball/circuit/native';
import { evolve, gibbs, iid, type InitialState, profile, sampleRings } from '@boxball/lattice';

const SITES = 80_000;
const ROUNDS = 3;
const bump = (u: number): number => 0.1 + 0.3 * Math.exp(-(((u - 0.3) / 0.06) ** 2));

const STATES: [name: string, state: InitialState, samples: number][] = [
  ['iid, p = 0.3', iid(0.3), 32_768],
  ['profile, a bump', profile(bump), 32_768],
  ['gibbs, y = [0.2, 0, 0.1]', gibbs({ y: [0.2, 0, 0.1] }), 512],
  ['gibbs, y = [0.3, 0.2, 0.1]', gibbs({ y: [0.3, 0.2, 0.1] }), 512],
];

function sitesPerSecond(state: InitialState, samples: number, backend: Backend): number {
  const start = performance.now();
  sampleRings(state, { sites: SITES, samples, seed: 1 })
    .pipe(evolve({ capacity: 1, times: [0], backend }))
    .subscribe();
  return (1000 * SITES * samples) / (performance.now() - start);
}

export function benchStates(folder: string): void {
  console.log(
    '| back end | state | 10⁶ sites a second | cost over iid |\n| --- | --- | --- | --- |',
  );
  for (const [name, backend] of Object.entries({
    wasm: wasmBackend,
    native: nativeBackend({ cache: folder }),
  })) {
    const best = STATES.map(() => 0);
    for (let round = 0; round < ROUNDS; round++)
      STATES.forEach(
        ([, state, samples], n) =>
          (best[n] = Math.max(best[n], sitesPerSecond(state, samples, backend))),
      );
    STATES.forEach(([state], n) =>
      console.log(
        `| ${[name, state, (best[n] / 1e6).toFixed(0), (best[0] / best[n]).toFixed(2)].join(' | ')} |`,
      ),
    );
  }
}
