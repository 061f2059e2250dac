/** The moves that take one batch of rings from λ = 0 to a tilt. docs/rare-events.md describes the method. */
import type { Annealing } from './annealing.js';
import type { Canvas } from '../canvas.js';
import { type Evolution, type TiltStage, withFrame } from '../frame.js';
import { Metropolis } from '../kernel/drawing/metropolis.js';
import type { Rings } from '../kernel/rings.js';
import { Stepper } from '../kernel/stepping/stepper.js';
import type { Homes } from '../kernel/workspace.js';
import type { RandomKey } from '../random/philox.js';

/** The scores and weights are noted after each of this many equal steps of λ. */
const STAGES = 100;
/** One move in this many goes anywhere on the ring, whatever the focus. */
const UNFOCUSED = 8;
/** Its multiples, modulo 1, cover an interval more evenly than random numbers do. */
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;
const PAUSE_EVERY_MS = 100;

/** The sites that a move draws again. They are the same for every sample, and never span the ring's seam. */
function blockOf(move: number, { block, focus }: Annealing, sites: number): [number, number] {
  const isFocused = focus && focus.to - focus.from < sites && move % UNFOCUSED > 0;
  const { from, to } = isFocused ? focus : { from: 0, to: sites };
  const x = from + Math.floor(((move * GOLDEN_RATIO) % 1) * (to - from));
  const start = (((x % sites) + sites) % sites) - Math.floor(block / 2);
  return [Math.max(0, start), Math.min(sites, start + block)];
}

/** A function that evolves the rings as they are, and gives their scores. */
function scorer(
  { rings, key }: DrawnBatch,
  annealing: Annealing,
  run: Evolution,
): () => ArrayLike<number> {
  const { steps, flows, start } = annealing;
  const evolution = Object.freeze({ ...run, times: [...new Set([0, steps])], flows });
  const stepper = new Stepper(rings, flows);
  return () => {
    stepper.restart();
    const source = { rings, stepper, key, isMove: true };
    if (start) withFrame(source, evolution, 0, start);
    stepper.advanceTo(steps);
    return withFrame(source, evolution, steps, annealing.score);
  };
}

/** A batch that has just been drawn. */
export interface DrawnBatch {
  readonly rings: Rings;
  readonly canvas: Canvas;
  readonly generators: Homes;
  /** The key of the ensemble's random numbers. */
  readonly key: RandomKey;
}

function addInPlace(sums: Float64Array, scores: Float64Array): void {
  for (let ring = 0; ring < sums.length; ring++) sums[ring] += scores[ring];
}

/** Leaves the tilted rings in the batch. It yields now and then, so that its thread can be interrupted. */
export function* anneal(
  batch: DrawnBatch,
  annealing: Annealing,
  run: Evolution,
): Generator<void, TiltStage[]> {
  const { rings, canvas, generators } = batch;
  const { moves } = annealing;
  const metropolis = new Metropolis(rings, generators);
  const score = scorer(batch, annealing, run);
  const scores = Float64Array.from(score());
  metropolis.restore();
  function makeMove(move: number, lambda: number): void {
    const [from, to] = blockOf(move, annealing, run.sites);
    run.traits?.redraw?.(canvas, from, to);
    metropolis.propose();
    metropolis.decide(lambda, scores, score());
  }

  const stages = [{ lambda: 0, scores: scores.slice(), logWeights: new Float64Array(rings.size) }];
  let pause = { time: Date.now(), move: 0 };
  for (let stage = 1, move = 0; stage <= STAGES; stage++) {
    const before = stages[stage - 1];
    const lambda = (annealing.lambda * stage) / STAGES;
    const count = Math.floor((moves * stage) / STAGES) - move;
    const rise = (lambda - before.lambda) / Math.max(1, count);
    // Each rise of λ multiplies a weight by exp(rise · score), and is followed by one move.
    const sums = count > 0 ? new Float64Array(rings.size) : scores;
    for (let k = 1; k <= count; k++) {
      addInPlace(sums, scores);
      makeMove(move++, before.lambda + k * rise);
      if (Math.abs(Date.now() - pause.time) < PAUSE_EVERY_MS) continue;
      annealing.onProgress?.((rings.size * (move - pause.move)) / moves);
      yield;
      pause = { time: Date.now(), move };
    }
    const logWeights = before.logWeights.map((log, ring) => log + rise * sums[ring]);
    stages.push({ lambda, scores: scores.slice(), logWeights });
  }
  rings.forget();
  return stages;
}
