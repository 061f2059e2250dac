/** Changes of the form `path=value`, where the value is YAML. None is ever passed over. */
import type { Path } from '@boxball/observables/internal';
import { override, placed, withoutKeys } from './overrides.js';
import { isMapping, parsePath, splitPath, startsWith, valueAt } from './paths.js';
import { readSource } from './read-source.js';
import { ConfigError, type Source } from './source.js';
import { gridPaths, type Variant } from './sweep.js';

export interface Setting {
  readonly name: string;
  readonly value: Source;
}

/** A config with its settings applied. They are kept, since a sweep may replace what they changed. */
export interface ChangedSource extends Source {
  readonly settings: readonly Setting[];
}

function readSetting(setting: string): Setting {
  const place = { file: `--set ${setting}` };
  const [, name, text] = /^([^=]*)=(.*)$/s.exec(setting) ?? [];
  if (!name) throw new ConfigError(place, 'must have the form path=value');
  return { name, value: { ...readSource(text, place.file), locate: () => place } };
}

function pathIn(source: Source, name: string, { value }: Setting): Path {
  return placed(value.locate, () => parsePath(name, source.value));
}

/** Whether a setting names something within the value at `path`, and not all of it. */
function liesWithin(setting: Setting, path: Path, source: Source): boolean {
  const keys = splitPath(setting.name);
  if (keys.length <= path.length) return false;
  for (let depth = 1; depth <= path.length; depth++) {
    if (!startsWith(path, pathIn(source, keys.slice(0, depth).join('.'), setting))) return false;
  }
  return true;
}

function setSweep(source: Source, { name, value }: Setting): Source {
  if (!Array.isArray(valueAt(source.value, ['sweep'])))
    return override(source, ['sweep', name.slice('sweep.'.length)], value);
  throw new ConfigError(value.locate([]), 'cannot change a list of grids: set sweep as a whole');
}

/** Setting a swept path, or one that holds it, ends its sweep. */
function setValue(source: Source, setting: Setting): Source {
  const grids = gridPaths(source).filter((grid) => isMapping(valueAt(source.value, grid)));
  const axesOf = (grid: Path): string[] => Object.keys(valueAt(source.value, grid) as object);
  const isCovered = (grid: Path): boolean =>
    axesOf(grid).some((axis) => liesWithin(setting, pathIn(source, axis, setting), source));
  // Then every point has the sweep's value there, and `reapplySettings` changes that.
  if (grids.length > 0 && grids.every(isCovered)) return source;

  const path = pathIn(source, setting.name, setting);
  let changed = override(source, path, setting.value);
  if (path[0] === 'sweep') return changed;
  for (const grid of grids) {
    const ended = axesOf(grid).filter((axis) => startsWith(pathIn(source, axis, setting), path));
    changed = withoutKeys(changed, grid, ended);
  }
  return changed;
}

export function applySettings(written: Source, texts: readonly string[]): ChangedSource {
  let source = written;
  let settings: Setting[] = [];
  for (const setting of texts.map(readSetting)) {
    const keys = splitPath(setting.name);
    const isSweep = keys[0] === 'sweep' && keys.length > 1;
    source = isSweep ? setSweep(source, setting) : setValue(source, setting);
    settings = [...settings.filter(({ name }) => !startsWith(splitPath(name), keys)), setting];
  }
  return { ...source, settings };
}

/** A point of a sweep, with the settings that lie within its swept values. It is the same object if there are none. */
export function reapplySettings(variant: Variant, settings: readonly Setting[]): Variant {
  let { source } = variant;
  for (const setting of settings) {
    if (!variant.swept.some(({ path }) => liesWithin(setting, path, source))) continue;
    source = override(source, pathIn(source, setting.name, setting), setting.value);
  }
  return source === variant.source ? variant : { ...variant, source };
}
