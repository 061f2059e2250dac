import { OptionError } from '@boxball/observables';
import { type Path } from '@boxball/observables/internal';
import { missingSpace, quote } from '@boxball/text';
import { override, partAt, placed } from './overrides.js';
import { isMapping, parsePath, startsWith, valueAt } from './paths.js';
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
    const hint = typeof axes === 'string' && missingSpace(axes);
    if (hint) throw new OptionError(at, `is ${quote(axes)}: ${hint}`);
    throw new OptionError(at, `must map paths to lists of values, got ${quote(axes)}`);
  }
  let variants: Variant[] = [{ source, grid, swept: [] }];
  for (const [name, written] of Object.entries(axes)) {
    const here = [...at, name];
    const values = Array.isArray(written) ? written.map((_, k) => [...here, k]) : [here];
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
    const taken = [
      ['sweep'],
      ['plugins'],
      ['figures'],
      ...variants[0].swept.map((axis) => axis.path),
    ];
    if (taken.some((other) => startsWith(path, other) || startsWith(other, path))) {
      throw new OptionError(here, 'cannot be swept, or overlaps another swept path');
    }
    if (variants.length * values.length > room) {
      throw new OptionError(here, `takes the sweep past the limit of ${MOST_POINTS} points`);
    }
    variants = variants.flatMap((variant) =>
      values.map((value) => ({
        source: override(variant.source, path, partAt(source, value)),
        grid,
        swept: [...variant.swept, { name, path }],
      })),
    );
  }
  return variants;
}

/** A sweep is one grid, or a list of grids that are run one after the other. */
export function gridPaths({ value }: Source): Path[] {
  const sweep = valueAt(value, ['sweep']);
  return Array.isArray(sweep) && sweep.length > 0 ? sweep.map((_, k) => ['sweep', k]) : [['sweep']];
}

export function expandSweep(source: Source): Variant[] {
  const variants: Variant[] = [];
  placed(source.locate, () => {
    for (const [k, at] of gridPaths(source).entries()) {
      if (variants.length === MOST_POINTS)
        throw new OptionError(at, `takes the sweep past the limit of ${MOST_POINTS} points`);
      variants.push(...expandGrid(source, at, k, MOST_POINTS - variants.length));
    }
  });
  return variants;
}
