/** Independent sites that each have their own chance. One kernel serves every profile. */
import { lessThan, type Scan, spread32 } from '@boxball/circuit';
import { InputError } from '../../input-error.js';
import { randomScan } from '../../random/xoshiro.js';
import type { Homes, Workspace } from '../workspace.js';

/** A chance of 1 takes one digit more, and 32 fit in a group of lanes. */
const DIGITS = 31;
/** The chances of this many sites are laid out at a time, so that they stay in the cache. */
const PIECE = 256;

/** Each group of 32 lanes of its input holds the site's chance as an integer. */
function profileScan(): Scan {
  return randomScan((generator, [chance]) => {
    const fraction = Array.from({ length: DIGITS }, () => generator.next());
    const digits = Array.from({ length: DIGITS + 1 }, (_, d) => spread32(chance, d));
    return [lessThan(fraction, digits)];
  }, 1);
}

export function scatterProfile(
  workspace: Workspace,
  homes: Homes,
  densities: ArrayLike<number>,
  from: number,
  to: number,
): void {
  if (densities.length !== workspace.sites)
    throw new InputError(
      `a list of densities needs ${workspace.sites}, one for each site, got ${densities.length}`,
    );
  const kernel = workspace.kernel('scatter a profile', profileScan);
  const table = workspace.block('chances', PIECE);
  const { memory } = workspace.machine;
  const groups = workspace.lanes >>> 5;
  for (let start = from; start < to; start += PIECE) {
    const end = Math.min(to, start + PIECE);
    for (let x = start, entry = table >>> 2; x < end; x++) {
      const density = densities[x];
      if (!(typeof density === 'number' && density >= 0 && density <= 1))
        throw new InputError(`the density of site ${x} must be between 0 and 1, got ${density}`);
      const chance = Math.round(density * 2 ** DIGITS) | 0;
      for (let group = 0; group < groups; group++) memory[entry++] = chance;
    }
    kernel(
      end - start,
      homes.registers,
      0,
      table,
      workspace.after(workspace.ring.array.address, start),
    );
  }
}
