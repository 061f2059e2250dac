import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '@boxball/lattice';
import { missing, sizeOf } from '@boxball/observables/internal';
import type { Executor, Plan } from '@boxball/pipeline';
import {
  type Account,
  credit,
  emptyLedger,
  fromPlainRecords,
  type Ledger,
  requireRule,
  ruleFingerprint,
  type Shard,
  shardRanges,
  toPlainRecords,
  TRIAL,
} from '@boxball/pipeline/internal';
import { fileFault } from '@boxball/text';
import { type Observable, tap } from 'rxjs';
import { NO_PLUGINS, type Plugins } from '../plugin-files.js';
import {
  type Manifest,
  manifestPath,
  type PointFile,
  pointPath,
  readSealed,
  writeSealed,
} from './format.js';
import { type Lock, lockFolder } from './lock.js';
import { createManifest, findManifest, incompatibility } from './manifest.js';
import { checkWitnesses, uncheckedWarnings } from './same-plugins.js';

/** A folder that this process alone may write. */
export interface Store {
  readonly manifest: Manifest;
  readonly ledger: Ledger;
  /** What was found damaged, or cannot be checked. */
  readonly warnings: readonly string[];
  /** Aborts if another process has taken the folder. */
  readonly lost: AbortSignal;
  /** Checks that the plugins compute what they did, and only then writes the new config. */
  begin(executor: Executor): Observable<never>;
  /** Writes the accounts that have changed. */
  save(): void;
  close(): void;
}

/** What a folder holds of one point. A damaged file costs its last checkpoint, or the whole point. */
export function readPoint(folder: string, id: string, warnings: string[]): PointFile {
  const path = pointPath(folder, id);
  const { value, damaged } = readSealed<PointFile>(path);
  const whole = value?.id === id ? value : undefined;
  if (damaged || value !== whole) {
    warnings.push(
      `${path} is damaged: ${whole ? 'the checkpoint before it stands in' : 'its samples count as missing'}`,
    );
  }
  return whole ?? { id, done: [], backends: [], records: [] };
}

export function creditPoint(
  account: Account,
  { done, backends, records, witness, trial }: PointFile,
): void {
  account.witness ??= witness;
  account.trial ??= trial;
  credit(account, done, fromPlainRecords(records), backends);
}

export function writePoint(
  folder: string,
  id: string,
  { point, done, backends, records, goal, witness, trial }: Account,
): void {
  const rule = done.length > 0 ? ruleFingerprint(point) : undefined;
  writeSealed(pointPath(folder, id), {
    id,
    done,
    backends,
    records: toPlainRecords(records),
    ...(goal && { goal }),
    ...(witness && { witness }),
    ...(trial && { trial }),
    ...(rule !== undefined && { rule }),
  });
}

/** The points of `manifest` are those of `plan`, in the same order. */
export function readLedger(
  folder: string,
  manifest: Manifest,
  plan: Plan,
  warnings: string[],
): Ledger {
  const ledger = emptyLedger(plan);
  ledger.forEach((account, k) => {
    const file = readPoint(folder, manifest.points[k].id, warnings);
    requireRule(file.rule, account.point, folder);
    creditPoint(account, file);
    account.goal = file.goal ?? undefined;
  });
  return ledger;
}

export async function claimFolder(folder: string): Promise<Lock> {
  try {
    mkdirSync(folder, { recursive: true });
    return await lockFolder(folder);
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError(`cannot use the folder ${folder}: ${fileFault(error)}`);
  }
}

/** Checkpoints that a killed process had begun to write. */
function removeLeftovers(folder: string): void {
  for (const place of [folder, dirname(pointPath(folder, ''))].filter((path) => existsSync(path))) {
    for (const name of readdirSync(place))
      if (/\.msgpack\.\d+\.tmp$/.test(name)) rmSync(join(place, name));
  }
}

/** What a folder has to lose: its run, without the points that have no sample yet. */
function runWithSamples(folder: string): Manifest | undefined {
  const manifest = findManifest(folder);
  const points = (manifest?.points ?? []).filter(({ id }) => {
    const damage: string[] = [];
    return readPoint(folder, id, damage).done.length > 0 || damage.length > 0;
  });
  return manifest && points.length > 0 ? { ...manifest, points } : undefined;
}

/** Whether the folder holds a run that this plan, which has no plugins, can neither resume nor extend. */
export function holdsOtherRun(folder: string, plan: Plan): boolean {
  const stored = runWithSamples(folder);
  if (!stored) return false;
  const manifest = createManifest(folder, plan, NO_PLUGINS, stored.shards);
  if (incompatibility(stored, manifest)) return true;
  return readLedger(folder, manifest, plan, []).some(
    (account) => reachOf(account) > account.point.config.samples,
  );
}

const reachOf = ({ done }: Account): number => done.at(-1)?.[1] ?? 0;

/** Opens a new run, or one that this plan resumes or extends. Any other is refused, and left as it is. */
export async function openStore(
  folder: string,
  plan: Plan,
  plugins: Plugins,
  shard?: Shard,
): Promise<Store> {
  const lock = await claimFolder(folder);
  try {
    const stored = runWithSamples(folder);
    const manifest = createManifest(folder, plan, plugins, shard?.count ?? stored?.shards ?? null);
    const refuse = (reason: string): Error =>
      new InputError(
        `${folder} holds a different run: ${reason}. It was left as it is; use another folder`,
      );
    const reason = stored && incompatibility(stored, manifest);
    if (reason) throw refuse(reason);

    const warnings: string[] = [];
    const ledger = readLedger(folder, manifest, plan, warnings);
    for (const account of ledger) {
      const { point, done } = account;
      const reached = reachOf(account);
      if (reached > point.config.samples)
        throw refuse(`it has samples up to ${reached}, and samples is now ${point.config.samples}`);
      if (shard && missing(done, shardRanges(shard, point.config.samples)).length > 0) {
        throw new InputError(
          `${folder} holds samples that are not shard ${shard.index}/${shard.count}'s, so it could not be merged with the other shards: give each shard a new folder, or go on here without --shard`,
        );
      }
    }
    const parts = ledger.map((account) => [{ ...account, account, folder }]);
    warnings.push(...uncheckedWarnings(parts.flat()));
    function accept(): void {
      // The trial of a run that began with a few samples would show little of a worker.
      for (const account of ledger)
        if (account.trial && account.trial.samples < TRIAL.samples) account.trial = undefined;
      lock.require();
      removeLeftovers(folder);
      writeSealed(manifestPath(folder), manifest);
    }
    const begin = (executor: Executor): Observable<never> =>
      checkWitnesses(parts, executor).pipe(tap({ complete: accept }));

    const saved = ledger.map(({ done }) => sizeOf(done));
    const save = (): void =>
      ledger.forEach((account, k) => {
        lock.require();
        if (account.merging || sizeOf(account.done) === saved[k]) return;
        writePoint(folder, manifest.points[k].id, account);
        saved[k] = sizeOf(account.done);
      });
    return { manifest, ledger, warnings, lost: lock.lost, begin, save, close: lock.release };
  } catch (error) {
    lock.release();
    throw error;
  }
}
