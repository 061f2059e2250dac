/** The rows of `tilt`: the untilted law of the score, from the weighted laws on the way. */
import type { Summary } from '@boxball/stats';
import { statisticsOf } from '@boxball/stats/internal';
import type { Quantity } from '../plugins/observable.js';
import type { Tilt } from '../stream/schedule.js';
import { type Stage, type StageReadings, stagesOf, type Trust } from './stages.js';

/** The generating function is given at every fifth stage. */
const SCGF_EVERY = 5;
/** A value that fewer samples reach has no honest error bar, and gets no row. */
const FEWEST_EVENTS = 25;
/** After about this many sweeps a ring has forgotten its score, and counts as another sample. */
const SWEEPS_TO_FORGET = 20;
/** A double holds no probability below e to this power. Its rate is still given. */
const LEAST_LOG = -700;

/** For each value of the score: Σ over the stages of its weighted count, each times a factor. */
function countsOver(
  stages: readonly Stage[],
  factor: (stage: Stage) => number,
): Map<number, number[]> {
  const counts = new Map<number, number[]>();
  for (const stage of stages) {
    const scale = factor(stage);
    for (const { value, count } of stage.bins)
      if (!counts.get(value)?.push(scale * count)) counts.set(value, [scale * count]);
  }
  return counts;
}

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

/**
 * ln P(n). A stage sees n with the probability P(n) exp(λn) / ⟨exp(λN)⟩, so P(n) is the sum of what
 * the stages see over the sum of those factors (Ferrenberg and Swendsen, 1989).
 */
function logLaw(stages: readonly Stage[]): (n: number) => number {
  const seen = countsOver(stages, ({ count }) => 1 / count);
  return (n) => {
    const logs = stages.map(({ lambda, logMean }) => lambda * n - logMean);
    const largest = Math.max(...logs);
    const factors = sum(logs.map((log) => Math.exp(log - largest)));
    return Math.log(sum(seen.get(n) ?? []) / factors) - largest;
  };
}

/** For each value: how many samples reach it, in effect. `share` is the part of a stage's samples that count. */
function eventsOf(
  stages: readonly Stage[],
  tilt: Tilt,
  share: (stage: Stage) => number,
): Map<number, number> {
  const independence = Math.min(1, tilt.sweeps / stages.length / SWEEPS_TO_FORGET);
  const events = new Map<number, number>();
  for (const [n, counts] of countsOver(stages, share)) {
    const count = Math.max(...counts, independence * sum(counts));
    if (count >= Math.min(FEWEST_EVENTS, stages[0].count / 4)) events.set(n, count);
  }
  return events;
}

/** The rows from all samples, or from all but one block. Which rows there are is decided once, by all samples. */
export function scoreLaw(
  summary: Summary,
  tilt: Tilt,
  trust: Trust,
): (withoutBlock?: number) => Quantity[] {
  const statistics = statisticsOf(summary as Summary<StageReadings>);
  const whole = stagesOf(statistics(), tilt);
  const t = Math.max(1, tilt.scorer.setup.steps);
  const shareOf = (stage: Stage): number => stage.effective / stage.count;
  const solid = eventsOf(whole.slice(0, trust.stages), tilt, shareOf);
  const doubtful = trust.stages < whole.length ? eventsOf(whole, tilt, () => 1).keys() : [];
  const values = [...new Set([...solid.keys(), ...doubtful])].sort((a, b) => a - b);
  const eventsAt = (n: number): number => Math.min(whole[0].count, solid.get(n) ?? 0);

  return (block) => {
    const stages = block === undefined ? whole : stagesOf(statistics(block), tilt);
    const trusted = logLaw(stages.slice(0, trust.stages));
    const all = trust.stages < stages.length ? logLaw(stages) : trusted;
    const law = values.map((n) => ({ n, log: (solid.has(n) ? trusted : all)(n) }));
    const last = stages.length - 1;
    const scgf = stages.flatMap(({ lambda, logMean, effective }, k) => {
      const isShown = tilt.lambda === 0 ? k === last : k > 0 && k % SCGF_EVERY === 0;
      const events = k >= trust.firstVaried && k < trust.stages ? effective : 0;
      const warning = k === last ? trust.warning : undefined;
      return isShown
        ? [{ quantity: 'scgf', at: { lambda }, value: logMean / t, events, warning }]
        : [];
    });
    const rowOf = (quantity: string, n: number, value: number): Quantity => ({
      quantity,
      at: { n },
      value,
      events: eventsAt(n),
    });
    return [
      ...scgf,
      ...law
        .filter(({ log }) => log > LEAST_LOG)
        .map(({ n, log }) => rowOf('probability', n, Math.exp(log))),
      ...law.map(({ n, log }) => rowOf('rate', n, -log / t)),
    ];
  };
}
