/**
 * Holds all who compute a point to one meaning of its plugins. The hash of a plugin's text cannot:
 * what it computes may also come from a data file, a package or the environment.
 */
import { InputError } from '@boxball/lattice';
import { builtIns } from '@boxball/observables';
import { dynamicsIn } from '@boxball/observables/internal';
import { catchError, type Observable, throwError } from 'rxjs';
import type { Simulation } from '../config/point.js';
import { effortOfSample } from '../planning/effort.js';
import { changedValues, type Excerpt, hash, type Witness } from './witness.js';

/** A trial is one word of rings, and is cut short to about a tenth of a second. */
export const TRIAL = { samples: 128, moves: 32, effort: 5e9 };

/** What must come out the same wherever a chunk is computed. */
export interface Terms {
  /** The plugins, as a message names them. */
  readonly subject: string;
  readonly rule?: number;
  /** The excerpts that may serve as the trial. The first that the plugins accept does. */
  readonly excerpts: readonly Excerpt[];
  /** What the trial gave, once that is known. */
  readonly trial?: Witness;
}

/** The `code` of the error that says that the terms are not met. */
export const OTHER_MEANING = 'OTHER_MEANING';

/** None for a built-in dynamics. Stores keep it, so that of an existing rule must never change. */
export function ruleFingerprint({ config, dynamics }: Simulation): number | undefined {
  const { use } = config.dynamics;
  if (use === undefined || dynamicsIn(builtIns).some(({ name }) => name === use)) return undefined;
  if (!dynamics) return hash('box-ball');
  const { table, coins, loads } = dynamics;
  const rows = [table.inputs, table.memories, table.next, table.outputs];
  return hash(JSON.stringify([rows, coins, loads]));
}

export function describeRuleChange({ config, dynamics }: Simulation): string {
  const { use } = config.dynamics;
  const file = dynamics?.definition?.file;
  return `the plugin ${use}${file ? ` (${file})` : ''} gives a rule with another table, coins or loads`;
}

/** A plugin may need all the steps, so the second excerpt has them. */
function excerptsOf(point: Simulation): Excerpt[] {
  const samples = Math.min(TRIAL.samples, point.config.samples);
  const tilt = point.tilt && { ...point.tilt, moves: Math.min(TRIAL.moves, point.tilt.moves) };
  const whole = { first: 0, samples, ...(tilt && { moves: tilt.moves }) };
  const share = TRIAL.effort / (TRIAL.samples * effortOfSample({ ...point, tilt }));
  const steps = Math.ceil(share * point.steps);
  return steps < point.steps ? [{ ...whole, steps }, whole] : [whole];
}

export function termsOf(point: Simulation): Terms {
  const files = [...new Set(point.pluginFiles)];
  return {
    subject: `the plugin ${files.join(' or the plugin ')}`,
    rule: ruleFingerprint(point),
    excerpts: files.length > 0 ? excerptsOf(point) : [],
  };
}

export function runTrial(
  { trial, excerpts }: Terms,
  testify: (excerpt: Excerpt) => Observable<Witness>,
): Observable<Witness> {
  const [first, second] = trial ? [trial] : excerpts;
  return testify(first).pipe(
    catchError((error) => (second ? testify(second) : throwError(() => error))),
  );
}

export const describeChange = ({ subject }: Terms, changes: readonly string[]): string =>
  `${subject} computes something else (${changes.slice(0, 3).join('; ')})`;

export const LIKELY_CAUSES =
  'Look for a data file, a package or an environment variable that differs, or for Math.random';

function otherMeaning(change: string): Error {
  const message = `${change} than in the rest of the run. ${LIKELY_CAUSES}`;
  return Object.assign(new InputError(message), { code: OTHER_MEANING });
}

export function requireRule({ rule }: Terms, point: Simulation): void {
  if (rule !== undefined && rule !== ruleFingerprint(point))
    throw otherMeaning(describeRuleChange(point));
}

export function requireTrial(terms: Terms, found: Witness): void {
  const changes = terms.trial ? changedValues(terms.trial, found) : [];
  if (changes.length > 0) throw otherMeaning(describeChange(terms, changes));
}
