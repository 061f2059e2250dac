import { builtIns, type Registry } from '@boxball/observables';
import { validate } from '@boxball/observables/internal';
import { toJson } from '@boxball/text';
import { z } from 'zod';
import { placed } from '../config/overrides.js';
import { respelt, valueAt, withValue } from '../config/paths.js';
import { type FileReader, inlineStateFile } from '../config/state-file.js';
import { prepareSimulation, type Simulation } from '../config/point.js';
import { type Config, type Grid, pluginsOption } from '../config/schema.js';
import { readSource } from '../config/read-source.js';
import { applySettings, type ChangedSource, reapplySettings } from '../config/settings.js';
import { ConfigError, plainSource, type Source } from '../config/source.js';
import { expandSweep, type Variant } from '../config/sweep.js';
import { checkAgainstRows, needsRows } from '../results/figure-checks.js';
import { readFigureStyles } from '../results/figure-styles.js';
import type { Placed } from '../results/row-formula.js';
import { MemoryBudget } from './memory.js';

export interface Point extends Simulation {
  /** The swept paths and their values here. Empty without a sweep. */
  readonly values: Readonly<Record<string, unknown>>;
}

/** A checked config and its simulations, one for each point of the sweep. */
export interface Plan {
  /** With defaults filled in. A swept path holds its first value. */
  readonly config: Config;
  /** In the order of the sweep. Without one there is a single point. */
  readonly points: readonly Point[];
  /** Refuses figures that name what the run's first rows do not have. */
  checkRows?(rows: readonly Placed[]): void;
}

export interface PlanOptions {
  /** What errors call the config. */
  readonly file?: string;
  /** Changes of the form `path=value`. */
  readonly settings?: readonly string[];
  /** By default the built-in plugins. */
  readonly registry?: Registry;
  /** Without it, a config cannot name a file. */
  readonly readFile?: FileReader;
}

function preparePoint(
  { source, swept }: Variant,
  { registry = builtIns, readFile }: PlanOptions,
): Point {
  const { value, typed, locate } = inlineStateFile(source, registry, readFile);
  const simulation = placed(locate, () => prepareSimulation(value, registry, typed));
  const values = swept.map(({ name, path }) => [
    name,
    valueAt(simulation.config, respelt(simulation.config, path)) ?? valueAt(source.value, path),
  ]);
  return { ...simulation, values: Object.fromEntries(values) };
}

/** The config of the first point, with a sweep that leads from it to each of the others. */
function resolveSweep(variants: readonly Variant[], points: readonly Point[]): Config {
  const paths = new Map(
    variants.flatMap(({ swept }) => swept.map(({ name, path }) => [name, path])),
  );
  let base = points[0].config;
  // Every grid sets every swept path, since the base no longer has what a grid left as it was written.
  const grids = [...new Set(variants.map(({ grid }) => grid))].map((grid): Grid => {
    const members = points.filter((_, k) => variants[k].grid === grid);
    const axes = [...paths].flatMap(([name, path]): [string, unknown[]][] => {
      const values = members.map(
        (point) => point.values[name] ?? valueAt(point.config, respelt(point.config, path)),
      );
      if (!values.includes(undefined))
        return [[name, [...new Map(values.map((value) => [toJson(value), value])).values()]]];
      base = withValue(base, respelt(base, path), undefined) as Config;
      return [];
    });
    return Object.fromEntries(axes);
  });
  return paths.size === 0 ? base : { ...base, sweep: grids.length > 1 ? grids : grids[0] };
}

/** The plan of a config whose `plugins`, if it has any, are in the registry. */
export function planSource(source: ChangedSource, options: PlanOptions): Plan {
  const variants: Variant[] = [];
  const points: Point[] = [];
  const samplesByPoint = new Map<string, number>();
  const budget = new MemoryBudget();
  for (const swept of expandSweep(source)) {
    const variant = reapplySettings(swept, source.settings);
    const point = preparePoint(variant, options);
    const key = toJson({ ...point.config, samples: 0 });
    // A setting may have removed all that told two points apart.
    if (variant !== swept && samplesByPoint.get(key) === point.config.samples) continue;
    if (samplesByPoint.has(key)) {
      const problem = `sweep has a point twice, or twice but for its samples: ${toJson(point.values)}`;
      throw new ConfigError(source.locate(['sweep'], 'key'), problem);
    }
    samplesByPoint.set(key, point.config.samples);
    variants.push(variant);
    points.push(point);
    const tooLarge = points.length > 1 ? 'sweep' : 'observables';
    placed(source.locate, () => budget.add(point, key.length, [tooLarge]));
  }
  const plugins = pluginsOf(source);
  const figures = readFigureStyles(source, points, options.readFile);
  const config = {
    ...resolveSweep(variants, points),
    ...(plugins.length > 0 && { plugins }),
    ...(figures && { figures }),
  };
  if (!needsRows(figures)) return { config, points };
  return {
    config,
    points,
    checkRows: (rows) => placed(source.locate, () => checkAgainstRows(config, rows)),
  };
}

/** A config as it was written, with the settings applied. */
export function openConfig(
  config: Uint8Array | string | object,
  options: PlanOptions,
): ChangedSource {
  const { file = 'config', settings = [] } = options;
  const written = typeof config === 'string' || config instanceof Uint8Array;
  const source = written ? readSource(config, file) : plainSource(config, { file });
  return applySettings(source, settings);
}

export function pluginsOf({ value, locate }: Source): string[] {
  const plugins = valueAt(value, ['plugins']) ?? [];
  if (Array.isArray(plugins) && plugins.length === 0) return [];
  return placed(locate, () => validate(z.object({ plugins: pluginsOption }), { plugins })).plugins;
}

/**
 * Checks a config, given as the bytes or text of a YAML or JSON file or as an object. Nothing is
 * simulated yet, and no code is loaded: a config with `plugins` is refused. A fault is a ConfigError.
 */
export function createPlan(config: Uint8Array | string | object, options: PlanOptions = {}): Plan {
  const source = openConfig(config, options);
  if (pluginsOf(source).length === 0) return planSource(source, options);
  throw new ConfigError(
    source.locate(['plugins'], 'key'),
    'plugins is not allowed here: this config cannot load code',
  );
}
