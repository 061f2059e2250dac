/** The formulas of a figure's axes, as functions of a row. */
import { parseFormula } from '@boxball/text';
import { isMapping, splitPath } from '../config/paths.js';
import type { Config } from '../config/schema.js';

/** What a formula reads. */
export interface Placed {
  readonly observable: string;
  readonly quantity: string;
  readonly at: Readonly<Record<string, number>>;
  readonly point: Readonly<Record<string, unknown>>;
  readonly value: number | null;
}

/** Besides these, any path to a number will do. */
const USUAL_PATHS = ['lattice.sites', 'dynamics.steps', 'dynamics.capacity'];

function ownValueAt(root: unknown, keys: readonly string[]): unknown {
  return keys.reduce(
    (node, key) => (isMapping(node) && Object.hasOwn(node, key) ? node[key] : undefined),
    root,
  );
}

/** The value that a path such as `state.density` has at a row's point, whether it is swept or not. */
export function settingAt({ point }: Pick<Placed, 'point'>, config: Config, path: string): unknown {
  const keys = splitPath(path);
  for (let length = keys.length; length > 0; length--) {
    const swept = keys.slice(0, length).join('.');
    if (Object.hasOwn(point, swept)) return ownValueAt(point[swept], keys.slice(length));
  }
  return ownValueAt(config, keys);
}

/** A coordinate of a row, or else a path of the config. */
export function valueNamed(row: Placed, config: Config, name: string): unknown {
  return Object.hasOwn(row.at, name) ? row.at[name] : settingAt(row, config, name);
}

export interface RowFormula {
  /** The coordinates and paths that it uses. */
  readonly names: readonly string[];
  /** NaN for a row that lacks one of them. */
  at(row: Placed): number;
}

/**
 * The name `own`, if there is one, stands for the row's value. It throws a DomainError if the formula
 * uses another name that is no number in any of the rows.
 */
export function rowFormula(
  text: string,
  rows: readonly Placed[],
  config: Config,
  own?: string,
): RowFormula {
  function read(row: Placed, name: string): number {
    const found = name === own ? row.value : valueNamed(row, config, name);
    return typeof found === 'number' ? found : NaN;
  }
  const isKnown = (name: string): boolean =>
    name === own || rows.some((row) => !Number.isNaN(read(row, name)));
  const ofRows = new Set(rows.flatMap(({ at, point }) => Object.keys({ ...at, ...point })));
  const names: string[] = [];
  const at = parseFormula<Placed>(text, {
    listed: [...new Set([...ofRows, own ?? '', ...USUAL_PATHS])].filter(isKnown),
    termOf(name) {
      if (!isKnown(name)) return undefined;
      if (name !== own) names.push(name);
      return (row) => read(row, name);
    },
  });
  return { names, at };
}
