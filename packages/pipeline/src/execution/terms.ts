/**
 * Holds all who compute a point to one meaning of its plugins. The hash of a plugin's text cannot:
 * what it computes may also come from a data file, a package or the environment.
 */
import { InputError, type TabulatedRule } from '@boxball/lattice';
import { builtIns } from '@boxball/observables';
import { dynamicsIn } from '@boxball/observables/internal';
import { catchError, map, mergeMap, type Observable, of, throwError } from 'rxjs';
import type { Simulation } from '../config/point.js';
import type { PointConfig } from '../config/schema.js';
import { effortOfSample } from '../planning/effort.js';
import type { Chunk, ChunkResult } from './chunk.js';
import type { Account } from './ledger.js';
import { decodeRecords } from './wire.js';
import {
  changedValues,
  type Excerpt,
  hash,
  markUnrepeatable,
  unrepeatableIn,
  type Witness,
  witnessOf,
} from './witness.js';

/** A trial is one word of rings, and is cut short to about a tenth of a second. */
export const TRIAL = { prepared: 10, samples: 128, moves: 32, effort: 5e9 };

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

/** A chunk of a point with plugins says what they must compute, and its result says what they did. */
export interface HeldChunk extends Chunk {
  readonly terms?: Terms;
  /** How often one thread is to compute it, to find the columns that vary. */
  readonly times?: number;
}

export interface HeldResult extends ChunkResult {
  readonly trial?: Witness;
  readonly varying?: readonly string[];
}

type Compute = (chunk: HeldChunk) => Observable<HeldResult>;

/** The `code` of the error that says that the terms are not met. */
export const OTHER_MEANING = 'OTHER_MEANING';

/** Nothing for a built-in dynamics. */
function describeRule(use: string | undefined, rule?: TabulatedRule): string[] {
  if (use === undefined || dynamicsIn(builtIns).some(({ name }) => name === use)) return [];
  if (!rule) return ['box-ball'];
  return (rule.sweeps ?? [rule]).map(({ table, coins, loads, surroundings }) => {
    const rows = [table.inputs, table.memories, table.next, table.outputs];
    return JSON.stringify([rows, coins, loads]) + (surroundings?.key ?? '');
  });
}

/** None without a plugin's dynamics. Stores keep it, so that of an existing rule must never change. */
export function ruleFingerprint({ config, dynamics, prepare }: Simulation): number | undefined {
  const texts = [
    ...describeRule(config.dynamics.use, dynamics),
    ...(prepare ? describeRule(config.prepare?.use ?? config.dynamics.use, prepare.dynamics) : []),
  ];
  return texts.length > 0 ? hash(texts.join()) : undefined;
}

/** A plugin may need all the steps, so the second excerpt has them. */
function excerptsOf(point: Simulation): Excerpt[] {
  const samples = Math.min(TRIAL.samples, point.config.samples);
  const tilt = point.tilt && { ...point.tilt, moves: Math.min(TRIAL.moves, point.tilt.moves) };
  const whole = { first: 0, samples, ...(tilt && { moves: tilt.moves }) };
  const share =
    TRIAL.effort / (TRIAL.samples * effortOfSample({ ...point, tilt, prepare: undefined }));
  const steps = Math.ceil(share * point.steps);
  return steps < point.steps ? [{ ...whole, steps }, whole] : [whole];
}

const subjectOf = ({ pluginFiles }: Simulation): string =>
  `the plugin ${[...new Set(pluginFiles)].join(' or the plugin ')}`;

export function termsOf(point: Simulation): Terms {
  return {
    subject: subjectOf(point),
    rule: ruleFingerprint(point),
    excerpts: point.pluginFiles.length > 0 ? excerptsOf(point) : [],
  };
}

/** Computes an excerpt of the point that has this config, as JSON text. */
function testify(
  config: string,
  excerpt: Excerpt,
  times: number,
  compute: Compute,
): Observable<Witness> {
  const { dynamics, prepare, tilt, ...rest } = JSON.parse(config) as PointConfig;
  const { first, samples, steps = dynamics.steps, moves = tilt?.moves } = excerpt;
  const before = prepare && { ...prepare, steps: Math.min(prepare.steps, TRIAL.prepared) };
  const cut = {
    ...rest,
    dynamics: { ...dynamics, steps },
    prepare: before,
    tilt: tilt && { ...tilt, moves },
  };
  return compute({ config: JSON.stringify(cut), first, samples, times }).pipe(
    map(({ records, varying = [] }) =>
      markUnrepeatable(witnessOf(excerpt, decodeRecords(records)), [
        ...varying,
        ...unrepeatableIn(excerpt),
      ]),
    ),
  );
}

/** A new trial is made twice, and one that would be refused more often, since chance may give the same twice. */
export function runTrial(
  config: string,
  { trial, excerpts }: Terms,
  compute: Compute,
): Observable<Witness> {
  if (trial) {
    return testify(config, trial, 1, compute).pipe(
      mergeMap((found) =>
        changedValues(trial, found).length === 0 ? of(found) : testify(config, trial, 4, compute),
      ),
    );
  }
  const [first, second] = excerpts.map((excerpt) => testify(config, excerpt, 2, compute));
  return first.pipe(catchError((error) => second ?? throwError(() => error)));
}

export function unrepeatableWarnings({ point, witness }: Account): string[] {
  if (unrepeatableIn(witness).length === 0) return [];
  return [
    `${subjectOf(point)} gives other values each time, as with Math.random, so its runs do not repeat, and it cannot be held to what it computed`,
  ];
}

const LIKELY_CAUSES =
  'Look for a data file, a package or an environment variable that differs, or for Math.random';

/** `folder` is the store that set the terms, if one did. */
function otherMeaning(change: string, folder?: string): Error {
  const message =
    folder === undefined
      ? `${change} than in the rest of the run. ${LIKELY_CAUSES}`
      : `${change} than when the samples in ${folder} were made. ${LIKELY_CAUSES}. The folder was left as it is`;
  return Object.assign(new InputError(message), { code: OTHER_MEANING });
}

export function requireRule(rule: number | undefined, point: Simulation, folder?: string): void {
  if (rule === undefined || rule === ruleFingerprint(point)) return;
  const names = [point, point.prepare].flatMap((part) => {
    const { name, file } = part?.dynamics?.definition ?? {};
    return file ? `${name} (${file})` : [];
  });
  const name = [...new Set(names)].join(' or ') || point.config.dynamics.use;
  throw otherMeaning(`the plugin ${name} gives a rule with another table, coins or loads`, folder);
}

export function requireTrial({ subject, trial }: Terms, found: Witness, folder?: string): void {
  const changes = trial ? changedValues(trial, found).slice(0, 3) : [];
  if (changes.length > 0)
    throw otherMeaning(`${subject} computes something else (${changes.join('; ')})`, folder);
}
