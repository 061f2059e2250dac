/** Holds stored sums to what their plugins computed then. */
import { InputError } from '@boxball/lattice';
import type { Executor } from '@boxball/pipeline';
import {
  changedValues,
  describeChange,
  describeRuleChange,
  effortOfSample,
  LIKELY_CAUSES,
  ruleFingerprint,
  type Simulation,
  termsOf,
  testify,
  type Witness,
} from '@boxball/pipeline/internal';
import { toJson } from '@boxball/text';
import { from, ignoreElements, mergeMap, type Observable, tap } from 'rxjs';
import type { PointFile } from './format.js';

/** The witnesses of a point are computed again if that takes a few seconds. Otherwise its trials stand in. */
const MOST_EFFORT = 3e11;

/** The samples of one point in one folder. */
export interface Part extends Pick<PointFile, 'done' | 'witness' | 'trial'> {
  readonly folder: string;
  readonly point: Simulation;
}

const refusal = (folder: string, change: string): Error =>
  new InputError(
    `${change} than when the samples in ${folder} were made. ${LIKELY_CAUSES}. The folder was left as it is`,
  );

export function requireSameRule(folder: string, point: Simulation, { rule }: PointFile): void {
  if (rule !== undefined && rule !== ruleFingerprint(point))
    throw refusal(folder, describeRuleChange(point));
}

const needsWitness = ({ point, done }: Part): boolean =>
  done.length > 0 && point.pluginFiles.length > 0;

export function uncheckedWarnings(parts: readonly Part[]): string[] {
  const unchecked = parts.filter((part) => needsWitness(part) && !part.witness);
  return [...new Set(unchecked.map(({ folder }) => folder))].map(
    (folder) =>
      `${folder} has no witness, so nothing shows that its plugins still compute the same`,
  );
}

/** What to compute again of the parts of one point. Shards have the same trial, which is taken once. */
function witnessesOf(parts: readonly Part[]): (Part & { witness: Witness })[] {
  const samples = parts.reduce((sum, { witness }) => sum + (witness?.samples ?? 0), 0);
  const chosen = parts.flatMap((part) => {
    const isCostly = part.trial && samples * effortOfSample(part.point) > MOST_EFFORT;
    const witnesses = isCostly ? [part.trial] : [part.witness, part.trial];
    return witnesses.flatMap((witness) => (witness ? [{ ...part, witness }] : []));
  });
  return [...new Map(chosen.map((part) => [toJson(part.witness), part])).values()];
}

/** Takes the parts of each point. It fails unless their witnesses come out as they were stored. */
export function checkWitnesses(
  partsByPoint: readonly (readonly Part[])[],
  executor: Executor,
): Observable<never> {
  function check({ folder, point, witness }: Part & { witness: Witness }): Observable<unknown> {
    return testify(toJson(point.config), witness, (chunk) => executor.run(chunk)).pipe(
      tap((found) => {
        const changes = changedValues(witness, found);
        if (changes.length > 0) throw refusal(folder, describeChange(termsOf(point), changes));
      }),
    );
  }
  return from(partsByPoint.flatMap(witnessesOf)).pipe(
    mergeMap(check, Math.max(1, executor.concurrency)),
    ignoreElements(),
  );
}
