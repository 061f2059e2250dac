/** Formulas and overlays are checked twice: as far as the config shows, and then against the rows of the run. */
import { type FigureStyle, OptionError } from '@boxball/observables';
import { DomainError, parseFormula, quote } from '@boxball/text';
import type { Simulation } from '../config/point.js';
import type { Config, FigureStyles } from '../config/schema.js';
import { type Placed, rowFormula } from './row-formula.js';

const AXES = ['x', 'y', 'bar'] as const;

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

function checkFormulas(
  { id, quantity, style }: Styled,
  parse: (text: string, axis: string) => unknown,
): void {
  for (const axis of AXES) {
    try {
      const text = style[axis]?.formula;
      if (text !== undefined) parse(text, axis);
    } catch (error) {
      if (!(error instanceof DomainError)) throw error;
      throw new OptionError(['figures', id, quantity, axis, 'formula'], error.message);
    }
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
    if (styled.style.with && styled.style.heatmap)
      throw new OptionError(
        ['figures', styled.id, styled.quantity, 'with'],
        'cannot be drawn over a heat map',
        'key',
      );
  }
}

export function needsRows(figures: FigureStyles = {}): boolean {
  return listStyles(figures).some(
    ({ style }) => style.with ?? AXES.some((axis) => style[axis]?.formula),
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
    if (own.length > 0)
      checkFormulas(styled, (text, axis) =>
        rowFormula(text, own, config, { mayUseValue: axis !== 'x' }),
      );
  }
}
