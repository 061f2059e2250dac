/** What is measured in a tilted experiment. */
import { OptionError, within } from '../input/option-error.js';
import type { FigureStyle } from '../plugins/figure-style.js';
import type { ObservableDefinition, Probe } from '../plugins/observable.js';
import { runHook } from '../plugins/plugin-error.js';
import {
  schedule,
  type Schedule,
  type SharedSetup,
  type Tilt,
  withoutExactValues,
} from '../stream/schedule.js';
import { tiltedSetup, warnOfTiltedRing } from './plan.js';
import { readStages } from './stages.js';

/** The `observable` of the rows that describe the untilted law. */
const TILT_ID = 'tilt';

/** A hundred stages, each with some tens of values. */
const LIKELY_COLUMNS = 5000;

const FIGURES: Record<string, FigureStyle> = {
  scgf: { label: 'generating function F(λ)', coordinates: { lambda: 'λ' } },
  probability: {
    label: 'probability of the score',
    coordinates: { n: 'score n' },
    y: { log: true },
  },
  rate: {
    title: 'Rate function of the score',
    label: '−ln P(score = n) / t',
    coordinates: { n: 'score n' },
  },
};

/** Its faults are those of the plugin that scores. Its rows come from score-law.ts. */
function stagesProbe(tilt: Tilt): Probe {
  const scorer = tilt.scorer.probe.definition;
  const definition: ObservableDefinition = {
    name: scorer.name,
    file: scorer.file,
    imports: scorer.imports,
    figures: FIGURES,
    anyModel: true,
    anyDynamics: true,
    derive: false,
    check: () => warnOfTiltedRing(tilt),
    times: () => [0],
    columns: () => LIKELY_COLUMNS,
    measure: (frame) => runHook(scorer, 'score', () => readStages(frame)),
    exact: (row) => tilt.facts.exact?.(row),
  };
  return { id: TILT_ID, definition, options: {} };
}

/** The exact values of an observable are those of the untilted state, so it has none here. */
function inTiltedState(probe: Probe, run: SharedSetup): Schedule {
  if (probe.id === TILT_ID)
    throw new OptionError(
      ['id'],
      `is ${TILT_ID}, which names the rows of the tilt: give it another`,
    );
  const planned = schedule(probe, run);
  const reason = 'no theory is known of the tilted ensemble';
  return { ...planned, probe: withoutExactValues(planned.probe, reason) };
}

export function tiltedSchedules(
  probes: readonly Probe[],
  run: SharedSetup,
  tilt: Tilt,
): Schedule[] {
  const tilted = tiltedSetup(run, tilt);
  const listed = probes.map((probe, k) =>
    within(['observables', k], () => inTiltedState(probe, tilted)),
  );
  return [{ ...schedule(stagesProbe(tilt), run), tilt }, ...listed];
}
