/** Formulas, names and overlays are checked twice: as far as the config shows, and then against the rows of the run. */
import { type FigureStyle, OptionError } from '@boxball/observables';
import { DomainError, parseFormula, quote, suggest } from '@boxball/text';
import type { Simulation } from '../config/point.js';
import type { Config, FigureStyles } from '../config/schema.js';
import { namesInLegend } from './legend.js';
import { type Placed, rowFormula, valueNamed } from './row-formula.js';

const AXES = ['x', 'y', 'bar'] as const;
const OF_CHARTS = ['with', 'panels', 'legend', 'curves'] as const;

/** Whether a style has a key that a heat map has no use for. */
export const asksForChart = (style: FigureStyle): boolean =>
  OF_CHARTS.some((key) => style[key] !== undefined);

export interface Styled {
  readonly id: string;
  readonly quantity: string;
  readonly style: FigureStyle;
}

export function listStyles(figures: FigureStyles): Styled[] {
  return Object.entries(figures).flatMap(([id, styles]) =>
    Object.entries(styles).map(([quantity, style]) => ({ id, quantity, style })),
  );
}

/** Each formula of a style, with its place and the name that it may use beside those of the rows. */
function formulasOf(
  style: FigureStyle,
): { path: (string | number)[]; text: string; own?: string }[] {
  const all = [
    ...AXES.map((axis) => ({
      path: [axis],
      text: style[axis]?.formula,
      own: axis === 'x' ? undefined : 'value',
    })),
    ...(style.curves ?? []).map(({ formula }, k) => ({
      path: ['curves', k],
      text: formula,
      own: 'x',
    })),
  ];
  return all.flatMap(({ text, ...rest }) => (text === undefined ? [] : [{ text, ...rest }]));
}

function checkFormulas(
  { id, quantity, style }: Styled,
  parse: (text: string, own?: string) => unknown,
): void {
  for (const { path, text, own } of formulasOf(style)) {
    try {
      parse(text, own);
    } catch (error) {
      if (!(error instanceof DomainError)) throw error;
      throw new OptionError(['figures', id, quantity, ...path, 'formula'], error.message);
    }
  }
}

function checkNames(
  { id, quantity, style }: Styled,
  rows: readonly Placed[],
  config: Config,
): void {
  const used = { panels: style.panels ?? [], legend: namesInLegend(style.legend ?? '') };
  for (const [key, names] of Object.entries(used)) {
    const stray = names.find((name) =>
      rows.every((row) => valueNamed(row, config, name) === undefined),
    );
    if (stray === undefined) continue;
    const known = [...new Set(rows.flatMap(({ at, point }) => Object.keys({ ...at, ...point })))];
    throw new OptionError(
      ['figures', id, quantity, key],
      `names ${quote(stray)}, which is no coordinate of its rows and no path of the config: ${suggest(stray, known)}`,
    );
  }
}

function checkOverlays(
  { id, quantity, style }: Styled,
  isValid: (name: string) => boolean,
  advice: string,
): void {
  const stray = style.with?.findIndex((name) => !isValid(name)) ?? -1;
  if (stray < 0) return;
  throw new OptionError(
    ['figures', id, quantity, 'with', stray],
    `is ${quote(String(style.with?.[stray]))}, which does not exist: ${advice}`,
  );
}

const isOf = (id: string, overlay: string): boolean => overlay.startsWith(`${id}.`);

export function checkBeforeRun(figures: FigureStyles, ids: readonly string[]): void {
  for (const styled of listStyles(figures)) {
    checkFormulas(styled, (text) => parseFormula(text, { listed: [], termOf: () => () => 0 }));
    checkOverlays(
      styled,
      (name) => ids.some((id) => isOf(id, name)),
      `write ID.QUANTITY, where the ids are ${ids.join(', ')}`,
    );
    const { id, quantity, style } = styled;
    const key = OF_CHARTS.find((name) => style[name] !== undefined);
    if (key && style.heatmap)
      throw new OptionError(
        ['figures', id, quantity, key],
        'cannot be drawn over a heat map',
        'key',
      );
    if (style.along !== undefined && style.panels?.includes(style.along))
      throw new OptionError(
        ['figures', id, quantity, 'panels'],
        `has ${quote(style.along)}, which runs along x`,
      );
  }
}

export function needsRows(figures: FigureStyles = {}): boolean {
  return listStyles(figures).some(
    ({ style }) => asksForChart(style) || formulasOf(style).length > 0,
  );
}

/** Sweeping these changes the numbers in the rows of a built-in observable, and none of their names. */
const KEEPS_NAMES = /^(seed|samples|lattice\.sites|dynamics\.capacity|state\.(?!use$)\w+)$/;

/** Whether the rows of any point show all the coordinates and quantities of the run. */
export function pointsAreAlike({ sweep = {} }: Config, points: readonly Simulation[]): boolean {
  if (points.length === 1) return true;
  if (Array.isArray(sweep) || points[0].pluginFiles.length > 0) return false;
  return Object.keys(sweep).every((path) => KEEPS_NAMES.test(path));
}

/** An observable without rows may belong to a later point of the sweep, and passes. */
export function checkAgainstRows(config: Config, rows: readonly Placed[]): void {
  const ids = [...new Set(rows.map(({ observable }) => observable))];
  const names = [...new Set(rows.map(({ observable, quantity }) => `${observable}.${quantity}`))];
  for (const styled of listStyles(config.figures ?? {})) {
    const isValid = (name: string): boolean =>
      names.includes(name) || !ids.some((id) => isOf(id, name));
    checkOverlays(styled, isValid, `the quantities are ${names.join(', ')}`);
    const own = rows.filter(
      (row) => row.observable === styled.id && row.quantity === styled.quantity,
    );
    if (own.length === 0) continue;
    checkFormulas(styled, (text, name) => rowFormula(text, own, config, name));
    checkNames(styled, own, config);
  }
}
