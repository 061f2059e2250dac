import { builtIns, OptionError, type Registry } from '@boxball/observables';
import { type Path, quote } from '@boxball/observables/internal';
import { applySetting, override, placed } from './config/overrides.js';
import { parsePath, startsWith, valueAt } from './config/paths.js';
import { isMapping, prepareSimulation, type Simulation } from './config/point.js';
import type { Config } from './config/schema.js';
import { ConfigError, readSource, type Source } from './config/source.js';
import { toJson } from './json.js';

const MOST_POINTS = 1000;

export interface Point extends Simulation {
  /** The swept paths and their values here. Empty without a sweep. */
  readonly values: Readonly<Record<string, unknown>>;
}

/** A checked config and its simulations, one for each point of the sweep. */
export interface Plan {
  /** With defaults filled in. A swept path holds its first value. */
  readonly config: Config;
  readonly points: readonly Point[];
}

export interface PlanOptions {
  /** What errors call the config. */
  readonly file?: string;
  /** Changes of the form `path=value`. */
  readonly settings?: readonly string[];
  /** By default the built-in plugins. */
  readonly registry?: Registry;
}

interface Axis {
  readonly name: string;
  readonly path: Path;
  readonly values: readonly unknown[];
}

function readAxes(source: Source): Axis[] {
  const sweep = valueAt(source.value, ['sweep']) ?? {};
  if (!isMapping(sweep)) {
    throw new OptionError(['sweep'], `must map paths to lists of values, got ${quote(sweep)}`);
  }
  const axes: Axis[] = [];
  for (const [name, values] of Object.entries(sweep)) {
    const at = ['sweep', name];
    if (!Array.isArray(values) || values.length === 0) {
      throw new OptionError(at, 'must be a list of values, under a path such as dynamics.capacity');
    }
    const path = placed(
      () => source.locate(at, 'key'),
      () => parsePath(name, source.value),
    );
    const taken = [['sweep'], ['plugins'], ...axes.map((axis) => axis.path)];
    if (taken.some((other) => startsWith(path, other) || startsWith(other, path))) {
      throw new OptionError(at, 'cannot be swept, or overlaps another swept path');
    }
    axes.push({ name, path, values });
  }
  const count = axes.reduce((product, { values }) => product * values.length, 1);
  if (count <= MOST_POINTS) return axes;
  throw new OptionError(['sweep'], `has ${count} points, and the limit is ${MOST_POINTS}`);
}

function planSource(source: Source, registry: Registry): Plan {
  const axes = placed(source.locate, () => readAxes(source));
  const variants = axes.reduce(
    (sources, { name, path, values }) =>
      sources.flatMap((variant) =>
        values.map((value, k) => override(variant, path, value, source.locate(['sweep', name, k]))),
      ),
    [source],
  );
  const points = variants.map(({ value, locate }): Point => {
    const simulation = placed(locate, () => prepareSimulation(value, registry));
    const values = axes.map(({ name, path }) => [name, valueAt(simulation.config, path)]);
    return { ...simulation, values: Object.fromEntries(values) };
  });

  const sweep = axes.map(({ name, values: written }): [string, unknown[]] => {
    const distinct = new Map(points.map(({ values }) => [toJson(values[name]), values[name]]));
    if (distinct.size >= written.length) return [name, [...distinct.values()]];
    throw new ConfigError(source.locate(['sweep', name]), `sweep.${name} lists a value twice`);
  });
  const config = {
    ...points[0].config,
    ...(axes.length > 0 && { sweep: Object.fromEntries(sweep) }),
  };
  return { config, points };
}

/**
 * Checks a config, given as the bytes or text of a YAML or JSON file or as an object. Nothing is
 * simulated yet. A fault is a ConfigError.
 */
export function createPlan(config: Uint8Array | string | object, options: PlanOptions = {}): Plan {
  const { file = 'config', settings = [], registry = builtIns } = options;
  const written = typeof config === 'string' || config instanceof Uint8Array;
  const source = written ? readSource(config, file) : { value: config, locate: () => ({ file }) };
  return planSource(settings.reduce(applySetting, source), registry);
}
