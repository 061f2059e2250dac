import { OptionError } from '@boxball/observables';
import { formatPath, type Path } from '@boxball/observables/internal';
import { parsePath, startsWith, valueAt, withValue } from './paths.js';
import { isMapping } from './point.js';
import { ConfigError, type Place, readSource, type Source } from './source.js';

/** Runs `read`, and turns an OptionError into a ConfigError at the place that `locate` gives. */
export function placed<T>(locate: Source['locate'], read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    const place = locate(
      error.path,
      error.problem.startsWith('is not a known key') ? 'key' : undefined,
    );
    const subject = formatPath(error.path) || (error.problem.startsWith('"') ? '' : 'the config');
    throw new ConfigError(place, `${subject} ${error.problem}`.trimStart());
  }
}

/** A source with one value replaced, whose faults are laid at `place`. */
export function override(source: Source, path: Path, value: unknown, place: Place): Source {
  const isNew = (other: Path): boolean =>
    startsWith(path, other) && valueAt(source.value, other) === undefined;
  return {
    value: withValue(source.value, path, value),
    locate: (other, part) =>
      startsWith(other, path) || isNew(other) ? place : source.locate(other, part),
  };
}

/** Applies `path=value`, where the value is YAML. Setting a swept path ends its sweep. */
export function applySetting(source: Source, setting: string): Source {
  const place = { file: `--set ${setting}` };
  const [, name, text] = /^([^=]*)=(.*)$/s.exec(setting) ?? [];
  if (!name) throw new ConfigError(place, 'must have the form path=value');
  const { value } = readSource(text, place.file);
  if (name.startsWith('sweep.')) {
    if (Array.isArray(valueAt(source.value, ['sweep'])))
      throw new ConfigError(place, 'cannot change a list of grids: set sweep as a whole');
    return override(source, ['sweep', name.slice('sweep.'.length)], value, place);
  }

  const pathOf = (text: string): Path =>
    placed(
      () => place,
      () => parsePath(text, source.value),
    );
  const path = pathOf(name);
  const changed = override(source, path, value, place);
  const sweep = valueAt(changed.value, ['sweep']);
  if (!sweep || path[0] === 'sweep') return changed;
  const unswept = (grid: unknown): unknown =>
    isMapping(grid)
      ? Object.fromEntries(Object.entries(grid).filter(([key]) => !startsWith(pathOf(key), path)))
      : grid;
  const rest = Array.isArray(sweep) ? sweep.map(unswept) : unswept(sweep);
  return { ...changed, value: withValue(changed.value, ['sweep'], rest) };
}
