/** Here alone a measurement meets its exact value. */
import { motionOf } from '@boxball/lattice';
import { type Resampled, withoutNegativeZero } from '@boxball/stats/internal';
import { outcomeOf } from '@boxball/tba/internal';
import { DomainError, quote } from '@boxball/text';
import type { At, ExactValue, Quantity } from '../plugins/observable.js';
import { runHook } from '../plugins/plugin-error.js';
import { theoryOf } from '../theory/theory.js';
import { allowForRarity } from './rare-samples.js';
import type { Row } from './row.js';
import type { Schedule } from './schedule.js';

interface Missing {
  readonly why: string;
}

/** Why a hook may have had nothing to say of a row. */
function likelyCause({ probe: { definition }, setup }: Schedule): string {
  const { state } = setup;
  if (!definition.exact) return `${definition.name} has no hook exact`;
  const { carrier, profiles } = theoryOf(setup);
  if (carrier || profiles) return `no formula is known for them in the state ${state.use}`;
  return `the state ${state.use} is not known to be stationary under ${motionOf(setup).name}`;
}

function orWhyNot<T>(ask: () => T): T | Missing {
  const outcome = outcomeOf(ask);
  return outcome instanceof DomainError ? { why: outcome.message } : outcome;
}

function askHook(schedule: Schedule, quantity: string, at: At): ExactValue | Missing {
  const { definition } = schedule.probe;
  return runHook(definition, 'exact', () => {
    const given = orWhyNot(() => definition.exact?.({ quantity, at }, schedule.setup)) ?? NaN;
    if (typeof given === 'object' && 'why' in given) return given;
    const exact: ExactValue = typeof given === 'number' ? { value: given, is: 'exact' } : given;
    const { value, is, allowance = 0 } = exact;
    if (typeof value !== 'number' || !['exact', 'limit'].includes(is))
      throw new TypeError("it must return a number, { value, is: 'exact' or 'limit' }, or nothing");
    if (typeof allowance !== 'number' || allowance < 0)
      throw new TypeError(`an allowance is a number from 0 on, got ${quote(allowance)}`);
    return Number.isNaN(value) ? { why: likelyCause(schedule) } : exact;
  });
}

/** A limit that does not say how far off it may be could be any distance off. */
function allowanceOf(exact: ExactValue): Pick<Row, 'allowance' | 'cure' | 'sitesNeeded'> {
  const { is, allowance, cure, sitesNeeded } = exact;
  const advice = {
    ...(typeof cure === 'string' && { cure }),
    ...(typeof sitesNeeded === 'number' && { sitesNeeded }),
  };
  if (allowance === undefined || Number.isNaN(allowance)) {
    return is === 'limit' ? { allowance: Infinity, ...advice } : {};
  }
  return { allowance, ...advice };
}

/**
 * A skewed estimate that has missed its rare samples is off, and has too small an error bar as well.
 * The theory may know the right one. Otherwise the blocks hint at it: towards the long tail the
 * variance grows by the share `skew` for each error bar.
 */
function expectedErrorOf(
  { value, error, skew }: Resampled,
  samples: number,
  { value: exact, allowance = 0, spread }: ExactValue,
): Pick<Row, 'expectedError'> {
  if (value === null || error === null) return {};
  const shift = Math.sign(exact - value) * Math.max(0, Math.abs(exact - value) - allowance);
  const candidates = [
    error * Math.sqrt(1 + (skew * shift) / error),
    (spread ?? 0) / Math.sqrt(samples),
  ];
  const expectedError = Math.max(...candidates.filter(Number.isFinite));
  return expectedError > error * (1 + Number.EPSILON) ? { expectedError } : {};
}

/** The row of a quantity that rests on that many samples, and what the user should be told of it. `derive` serves where the hook has no value. */
export function compare(
  schedule: Schedule,
  found: Quantity,
  estimate: Resampled,
  samples: number,
  derive?: (row: Quantity, error: number | null) => ExactValue,
): { row: Row; warning?: string } {
  const { quantity, at = {} } = found;
  const { value, error } = estimate;
  const ofHook = askHook(schedule, quantity, at);
  const answer = 'why' in ofHook && derive ? orWhyNot(() => derive(found, error)) : ofHook;
  const exact = 'why' in answer ? undefined : answer;
  const { events, warning } = allowForRarity(found, samples, exact);
  const z = exact && value !== null && error ? (value - exact.value) / error : NaN;
  const row: Row = {
    observable: schedule.probe.id,
    quantity,
    at,
    samples,
    value,
    error,
    exact: exact ? withoutNegativeZero(exact.value) : null,
    exactIs: exact?.is ?? null,
    z: Number.isFinite(z) ? z : null,
    ...('why' in answer && { whyNoExact: answer.why }),
    ...(schedule.setup.tilt !== undefined && { tilted: true }),
    ...(Number.isFinite(events) && { events }),
    ...(exact && allowanceOf(exact)),
    ...(exact && expectedErrorOf(estimate, samples, exact)),
  };
  return { row, warning };
}
