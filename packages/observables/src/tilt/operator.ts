import { type Ensemble, type Frame, tiltRings } from '@boxball/lattice';
import { identity, type MonoTypeOperatorFunction } from 'rxjs';
import { quote } from '@boxball/text';
import { watchFor } from '../derived/intact.js';
import { runHook } from '../plugins/plugin-error.js';
import type { Experiment } from '../stream/experiment.js';

function requireScores(scores: ArrayLike<number>, { first, size }: Frame): ArrayLike<number> {
  if (scores?.length !== size)
    throw new TypeError(`it must return a column with one integer for each of the ${size} rings`);
  for (let k = 0; k < size; k++) {
    if (Number.isSafeInteger(scores[k])) continue;
    throw new TypeError(`a score is an integer, and sample ${first + k} gave ${quote(scores[k])}`);
  }
  return scores;
}

/**
 * Between `sampleRings` and `evolve`: takes the rings to the tilted ensemble of an experiment, and
 * leaves those of an experiment without a tilt as they are. `onProgress` is told now and then how
 * many more samples' worth of moves are made.
 */
export function tilt(
  experiment: Experiment,
  { onProgress }: { onProgress?(samples: number): void } = {},
): MonoTypeOperatorFunction<Ensemble> {
  if (!experiment.tilt) return identity;
  const { lambda, moves, block, scorer, facts, score: scored } = experiment.tilt;
  const { definition } = scorer.probe;
  const { setup, flows } = scorer;
  const watch = watchFor(scorer.probe);
  const watched = (frame: Frame): Frame => watch?.on(frame) ?? frame;
  let context = { ...setup, kept: undefined as unknown };
  function start(frame: Frame): void {
    context = {
      ...setup,
      kept: runHook(definition, 'start', () => definition.start?.(watched(frame), setup)),
    };
  }
  function score(frame: Frame): ArrayLike<number> {
    const scores = runHook(definition, 'score', () =>
      requireScores(definition.score?.(watched(frame), context) ?? [], frame),
    );
    if (watch && !watch.isIntact(scores)) scored.isIntact = false;
    return scores;
  }
  return tiltRings({
    lambda,
    moves,
    block,
    focus: facts.focus,
    steps: setup.steps,
    flows,
    start: definition.start && start,
    score,
    onProgress,
  });
}
