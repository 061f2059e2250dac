/** How each quantity is to be drawn: as its plugin says, and over that as the config does. */
import { OptionError } from '@boxball/observables';
import { validate } from '@boxball/observables/internal';
import { quote, readCurve, suggest } from '@boxball/text';
import { z } from 'zod';
import { placed } from '../config/overrides.js';
import { isMapping, valueAt } from '../config/paths.js';
import type { Simulation } from '../config/point.js';
import { type FigureStyles, figuresOption } from '../config/schema.js';
import type { Source } from '../config/source.js';
import { type FileReader, readNamedFile } from '../config/state-file.js';
import { checkBeforeRun, listStyles, type Styled } from './figure-checks.js';
import type { Placed } from './row-formula.js';

/** As many as a list in a config may have. */
const MOST_POINTS = 20_000;

/** Puts the points of each curve's file in its place, so that the config stands alone. */
function inlineCurveFiles(figures: FigureStyles, readFile?: FileReader): void {
  for (const { id, quantity, style } of listStyles(figures)) {
    for (const [k, curve] of (style.curves ?? []).entries()) {
      const { file, label = file } = curve;
      if (file === undefined) continue;
      const at = ['figures', id, quantity, 'curves', k, 'file'];
      const points = readNamedFile({ file, at, what: 'the list of points' }, readCurve, readFile);
      if (points.length > MOST_POINTS)
        throw new OptionError(at, `has ${points.length} rows, past the limit of ${MOST_POINTS}`);
      Object.assign(curve, { label, points, file: undefined });
    }
  }
}

/** The config's own `figures`, checked. */
export function readFigureStyles(
  source: Source,
  points: readonly Simulation[],
  readFile?: FileReader,
): FigureStyles | undefined {
  // A label is text, and a range reads text as numbers.
  const written = valueAt(source.typed, ['figures']);
  if (written === undefined || written === null) return undefined;
  return placed(source.locate, () => {
    const { figures } = validate(z.object({ figures: figuresOption }), { figures: written });
    const ids = [
      ...new Set(points.flatMap(({ schedules }) => schedules.map(({ probe }) => probe.id))),
    ];
    const stray = Object.keys(figures).find((id) => !ids.includes(id));
    if (stray !== undefined)
      throw new OptionError(
        ['figures', stray],
        `is no observable's id: ${suggest(stray, ids)}`,
        'key',
      );
    checkBeforeRun(figures, ids);
    inlineCurveFiles(figures, readFile);
    return figures;
  });
}

function overlay(under: unknown, over: unknown): unknown {
  if (!isMapping(under) || !isMapping(over)) return over ?? under;
  const below = new Map(Object.entries(under));
  const changed = Object.entries(over).map(([key, value]) => [key, overlay(below.get(key), value)]);
  return { ...under, ...Object.fromEntries(changed) };
}

export function mergeFigureStyles(points: readonly Simulation[], own?: FigureStyles): FigureStyles {
  const probes = points.flatMap(({ schedules }) => schedules.map(({ probe }) => probe));
  const given = Object.fromEntries(
    probes.map(({ id, definition }) => [id, definition.figures ?? {}]),
  );
  return overlay(given, own) as FigureStyles;
}

function warnOfStyle({ id, quantity, style }: Styled, rows: readonly Placed[]): string[] {
  const ofObservable = rows.filter(({ observable }) => observable === id);
  if (ofObservable.length === 0) return [];
  const place = `figures.${id}.${quantity}`;
  const quantities = [...new Set(ofObservable.map((row) => row.quantity))];
  if (!quantities.includes(quantity))
    return [`${place} is no quantity of ${id}: ${suggest(quantity, quantities)}`];

  const own = ofObservable.filter((row) => row.quantity === quantity);
  const names = [...new Set(own.flatMap(({ at, point }) => Object.keys({ ...at, ...point })))];
  return [style.along, ...Object.keys(style.coordinates ?? {})]
    .filter((name) => name !== undefined && !names.includes(name))
    .map(
      (name) =>
        `${place} names ${quote(name)}, which is no coordinate of its rows: ${suggest(String(name), names)}`,
    );
}

/** Which quantities and coordinates there are shows only in the rows. */
export function warnOfUnusedStyles(own: FigureStyles, rows: readonly Placed[]): string[] {
  return listStyles(own).flatMap((styled) => warnOfStyle(styled, rows));
}
