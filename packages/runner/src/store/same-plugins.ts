/** Holds stored sums to what their plugins computed then. */
import type { Executor } from '@boxball/pipeline';
import {
  type Account,
  effortOfSample,
  noteUnrepeatable,
  requireTrial,
  runTrial,
  termsOf,
  type Witness,
} from '@boxball/pipeline/internal';
import { toJson } from '@boxball/text';
import { from, ignoreElements, mergeMap, type Observable, tap } from 'rxjs';
import type { PointFile } from './format.js';

/** The witnesses of a point are computed again if that takes a few seconds. Otherwise its trials stand in. */
const MOST_EFFORT = 3e11;

/** The samples of one point in one folder, and the account that they go into. */
export interface Part extends Pick<PointFile, 'done' | 'witness' | 'trial'> {
  readonly folder: string;
  readonly account: Account;
}

export function uncheckedWarnings(parts: readonly Part[]): string[] {
  const unchecked = parts.filter(
    ({ account, done, witness }) =>
      done.length > 0 && account.point.pluginFiles.length > 0 && !witness,
  );
  return [...new Set(unchecked.map(({ folder }) => folder))].map(
    (folder) =>
      `${folder} has no witness, so nothing shows that its plugins still compute the same`,
  );
}

/** What to compute again of the parts of one point. Shards have the same trial, which is taken once. */
function witnessesOf(parts: readonly Part[]): (Part & { witness: Witness })[] {
  const samples = parts.reduce((sum, { witness }) => sum + (witness?.samples ?? 0), 0);
  const chosen = parts.flatMap((part) => {
    const isCostly = part.trial && samples * effortOfSample(part.account.point) > MOST_EFFORT;
    const witnesses = isCostly ? [part.trial] : [part.witness, part.trial];
    return witnesses.flatMap((witness) => (witness ? [{ ...part, witness }] : []));
  });
  return [...new Map(chosen.map((part) => [toJson(part.witness), part])).values()];
}

/** Takes the parts of each point. It fails unless their witnesses come out as they were stored, or do not repeat. */
export function checkWitnesses(
  partsByPoint: readonly (readonly Part[])[],
  executor: Executor,
): Observable<never> {
  function check({ folder, account, witness }: Part & { witness: Witness }): Observable<unknown> {
    const terms = { ...termsOf(account.point), trial: witness };
    return runTrial(toJson(account.point.config), terms, (chunk) => executor.run(chunk)).pipe(
      tap((found) => {
        requireTrial(terms, found, folder);
        noteUnrepeatable(account, found);
      }),
    );
  }
  return from(partsByPoint.flatMap(witnessesOf)).pipe(
    mergeMap(check, Math.max(1, executor.concurrency)),
    ignoreElements(),
  );
}
