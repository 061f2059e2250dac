import { InputError } from '@boxball/lattice';
import { missing, type Range, sizeOf, union } from '@boxball/observables/internal';
import { emptyLedger, requireRule, unrepeatableWarnings } from '@boxball/pipeline/internal';
import { lastValueFrom } from 'rxjs';
import type { Plugins } from '../plugin-files.js';
import { createThreadPool } from '../threads.js';
import { type Manifest, manifestPath, writeSealed } from './format.js';
import { storedPlan } from './inspect.js';
import { findManifest, incompatibility, listPlugins, readManifest } from './manifest.js';
import { checkWitnesses, type Part, uncheckedWarnings } from './same-plugins.js';
import { claimFolder, creditPoint, readPoint, writePoint } from './store.js';

interface StoredRun {
  readonly folder: string;
  readonly manifest: Manifest;
}

/** The parts to add, taken in this order; or the first that has some samples of the others and some of its own. */
function takeInOrder(parts: readonly Part[]): Part[] | { clash: Part } {
  const taken: Part[] = [];
  let covered: Range[] = [];
  for (const part of parts) {
    const fresh = sizeOf(missing(part.done, covered));
    if (fresh === 0) continue;
    if (fresh < sizeOf(part.done)) return { clash: part };
    covered = union(covered, part.done);
    taken.push(part);
  }
  return taken;
}

/** Parts that hold every sample once. A sum cannot be split, so a part is taken whole or not at all. */
function chooseParts(parts: readonly Part[], out: string): Part[] {
  const largestFirst = parts.toSorted((a, b) => sizeOf(b.done) - sizeOf(a.done));
  const outLast = largestFirst.toSorted(
    (a, b) => Number(a.folder === out) - Number(b.folder === out),
  );
  const attempts = [largestFirst, outLast, largestFirst.toReversed()].map(takeInOrder);
  const chosen = attempts.find((attempt) => Array.isArray(attempt));
  if (chosen) return chosen;
  const { clash } = attempts[0] as { clash: Part };
  throw new InputError(
    `${clash.folder} shares only some of its samples with the others, so they cannot be added: merge the shards of one split`,
  );
}

/** The source whose config contains those of all the others. */
function widest(sources: readonly StoredRun[]): StoredRun {
  const size = ({ manifest }: StoredRun): number =>
    manifest.points.reduce((sum, { config }) => sum + config.samples, 0);
  const [best] = sources.toSorted(
    (a, b) => b.manifest.points.length - a.manifest.points.length || size(b) - size(a),
  );
  const samples = new Map(best.manifest.points.map(({ id, config }) => [id, config.samples]));
  for (const { folder, manifest } of sources) {
    const larger = manifest.points.some(
      ({ id, config }) => config.samples > (samples.get(id) ?? Infinity),
    );
    const reason =
      incompatibility(manifest, best.manifest) ??
      (larger ? 'each has more samples at some point' : undefined);
    if (reason) throw new InputError(`${folder} and ${best.folder} hold different runs: ${reason}`);
  }
  return best;
}

/** Adds up stored parts of one run in the folder `out`, with whatever that holds already. Returns warnings. */
export async function mergeStores(
  folders: readonly string[],
  out: string,
  given?: Plugins,
): Promise<string[]> {
  const inputs = folders.map((folder): StoredRun => ({ folder, manifest: readManifest(folder) }));
  widest(inputs);
  const lock = await claimFolder(out);
  try {
    const own = findManifest(out);
    const sources = own ? [...inputs, { folder: out, manifest: own }] : inputs;
    const best = widest(sources);
    const { plan, plugins } = await storedPlan(best.folder, best.manifest, given);
    const shards = sources.find(({ manifest }) => manifest.shards)?.manifest.shards ?? null;
    const manifest = { ...best.manifest, plugins: listPlugins(out, plugins), shards };

    // Everything is added up before anything is written, so a refusal changes nothing.
    const warnings: string[] = [];
    const ledger = emptyLedger(plan);
    const partsByPoint = manifest.points.map(({ id }, k) => {
      const account = ledger[k];
      const parts = sources.map(({ folder }): Part => {
        const { rule, done, witness, trial } = readPoint(folder, id, warnings);
        requireRule(rule, account.point, folder);
        return { folder, account, done, witness, trial };
      });
      for (const { folder } of chooseParts(parts, out))
        creditPoint(account, readPoint(folder, id, []));
      return parts;
    });
    warnings.push(...uncheckedWarnings(partsByPoint.flat()));
    const pool = createThreadPool({ plugins });
    await lastValueFrom(checkWitnesses(partsByPoint, pool), { defaultValue: undefined }).finally(
      pool.close,
    );
    lock.require();
    writeSealed(manifestPath(out), manifest);
    ledger.forEach((account, k) => writePoint(out, manifest.points[k].id, account));
    return [...warnings, ...new Set(ledger.flatMap(unrepeatableWarnings))];
  } finally {
    lock.release();
  }
}
