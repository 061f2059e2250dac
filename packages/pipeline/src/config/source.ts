import { InputError } from '@boxball/lattice';
import type { Path } from '@boxball/observables/internal';

export interface Place {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

/** A fault in a config, with its place: `drude.yaml:4:30 state.density must be …`. */
export class ConfigError extends InputError {
  override readonly name = 'ConfigError';

  constructor(
    /** The file or the setting, with the line and column where there is one. */
    readonly place: Place,
    /** The message without its place. */
    readonly problem: string,
  ) {
    const { file, line, column } = place;
    super(`${line ? `${file}:${line}:${column}` : `${file}:`} ${problem}`);
  }
}

/** Data, and how and where each part of it was written. */
export interface Source {
  readonly value: unknown;
  /** The same data with each number as the text that was typed: `1.10` is not `1.1` to a name. */
  readonly typed: unknown;
  /** The place of the value at `path`, or of its key, or of as much of the path as exists. */
  locate(path: Path, part?: 'key'): Place;
}

/** Data that was never text. All its faults are laid at one place. */
export function plainSource(value: unknown, place: Place): Source {
  return { value, typed: value, locate: () => place };
}
