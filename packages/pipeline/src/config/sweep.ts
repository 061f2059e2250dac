import { OptionError } from '@boxball/observables';
import { type Path, quote } from '@boxball/observables/internal';
import { override, placed } from './overrides.js';
import { parsePath, startsWith, valueAt } from './paths.js';
import { isMapping } from './point.js';
import type { Source } from './source.js';

const MOST_POINTS = 1000;

/** The config of one point, and the paths that the sweep set in it. */
export interface Variant {
  readonly source: Source;
  /** Which grid of the sweep it comes from. */
  readonly grid: number;
  readonly swept: readonly { readonly name: string; readonly path: Path }[];
}

/** Every combination of one mapping's values. A single value needs no list. */
function expandGrid(source: Source, at: Path, grid: number, room: number): Variant[] {
  const axes = valueAt(source.value, at) ?? {};
  if (!isMapping(axes)) {
    throw new OptionError(at, `must map paths to lists of values, got ${quote(axes)}`);
  }
  let variants: Variant[] = [{ source, grid, swept: [] }];
  for (const [name, written] of Object.entries(axes)) {
    const [here, values] = [[...at, name], [written].flat()];
    if (isMapping(written) || values.length === 0 || /^[\d.]+(:[\d.]+)+$/.test(String(written))) {
      throw new OptionError(
        here,
        'must be a list of values, under a path such as dynamics.capacity',
      );
    }
    const path = placed(
      () => source.locate(here, 'key'),
      () => parsePath(name, source.value),
    );
    const taken = [['sweep'], ['plugins'], ...variants[0].swept.map((axis) => axis.path)];
    if (taken.some((other) => startsWith(path, other) || startsWith(other, path))) {
      throw new OptionError(here, 'cannot be swept, or overlaps another swept path');
    }
    if (variants.length * values.length > room) {
      throw new OptionError(here, `takes the sweep past the limit of ${MOST_POINTS} points`);
    }
    variants = variants.flatMap((variant) =>
      values.map((value, k) => ({
        source: override(variant.source, path, value, source.locate([...here, k])),
        grid,
        swept: [...variant.swept, { name, path }],
      })),
    );
  }
  return variants;
}

/** A sweep is one grid, or a list of grids that are run one after the other. */
export function expandSweep(source: Source): Variant[] {
  const sweep = valueAt(source.value, ['sweep']);
  const grids =
    Array.isArray(sweep) && sweep.length > 0 ? sweep.map((_, k) => ['sweep', k]) : [['sweep']];
  return placed(source.locate, () =>
    grids.reduce<Variant[]>(
      (all, at, k) => [...all, ...expandGrid(source, at, k, MOST_POINTS - all.length)],
      [],
    ),
  );
}
