import { evolve, givenStates, sampleRings } from '../src/index.js';

/** Calls `read` on every frame of an ensemble; errors come back to the caller. */
export function readEnsemble(ensemble, options, read) {
  let failure;
  ensemble.pipe(evolve(options)).subscribe({
    next(frame) {
      try {
        read(frame);
      } catch (error) {
        failure ??= error;
      }
    },
    error: (error) => (failure ??= error),
  });
  if (failure) throw failure;
}

export function readFrames(states, options, read, model = undefined) {
  const sites = states[0].length / (model?.box ?? 1);
  const sampling = { sites, samples: states.length, seed: 1 };
  readEnsemble(sampleRings(givenStates(states, model), sampling), options, read);
}
