import { OptionError } from '@boxball/observables';
import { formatPath, type Path } from '@boxball/observables/internal';
import { PathError, startsWith, valueAt, without, withValue } from './paths.js';
import { ConfigError, type Source } from './source.js';

/** Runs `read`, and turns an OptionError into a ConfigError at the place that `locate` gives. */
export function placed<T>(locate: Source['locate'], read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    const place = locate(error.path, error.part);
    const subject = formatPath(error.path) || (error instanceof PathError ? '' : 'the config');
    throw new ConfigError(place, `${subject} ${error.problem}`.trimStart());
  }
}

/** A source with `part` in place of what it had at `path`. */
export function override(source: Source, path: Path, part: Source): Source {
  const isNew = (other: Path): boolean =>
    startsWith(path, other) && valueAt(source.value, other) === undefined;
  return {
    value: withValue(source.value, path, part.value),
    typed: withValue(source.typed, path, part.typed),
    locate(other, side) {
      if (startsWith(other, path)) return part.locate(other.slice(path.length), side);
      return isNew(other) ? part.locate([]) : source.locate(other, side);
    },
  };
}

export function partAt(source: Source, path: Path): Source {
  return {
    value: valueAt(source.value, path),
    typed: valueAt(source.typed, path),
    locate: (rest, side) => source.locate([...path, ...rest], rest.length > 0 ? side : undefined),
  };
}

/** A source without these keys of the mapping at `path`. */
export function withoutKeys(source: Source, path: Path, keys: readonly string[]): Source {
  const drop = (root: unknown): unknown =>
    withValue(root, path, without(valueAt(root, path) as object, ...keys));
  return { value: drop(source.value), typed: drop(source.typed), locate: source.locate };
}
