/** Which rows go into one figure. */
import { type Result, type ResultRow, toJson } from '@boxball/pipeline';
import type { FigureStyle } from '@boxball/pipeline/internal';
import { groupBy } from '../group-by.js';
import { ownValue } from '../text/csv.js';

/** Fewer are rows of the table, unless the config asks for their figure. */
const FEWEST_POINTS = 3;

export interface DrawnRow extends ResultRow {
  /** Where several quantities share the axes: which of them this is. */
  readonly source?: string;
}

export interface Subject {
  readonly observable: string;
  readonly quantity: string;
  readonly style: FigureStyle;
  readonly rows: readonly DrawnRow[];
}

function styleIn(
  styles: Result['figures'],
  { observable, quantity }: ResultRow,
): FigureStyle | undefined {
  return ownValue(ownValue(styles ?? {}, observable) ?? {}, quantity);
}

/** Tilts of different strengths measure parts of one untilted law. Where they overlap, the more precise row is drawn. */
function joinTilts(rows: readonly ResultRow[]): readonly ResultRow[] {
  const [{ tilted, point }] = rows;
  if (tilted || !Object.hasOwn(point, 'tilt.lambda')) return rows;
  const placeOf = (row: ResultRow): string => toJson([{ ...row.point, 'tilt.lambda': 0 }, row.at]);
  return groupBy(rows, placeOf).map((alike) => {
    const best = alike.reduce((a, b) => ((b.error ?? Infinity) < (a.error ?? Infinity) ? b : a));
    return { ...best, point: { ...best.point, 'tilt.lambda': undefined } };
  });
}

/** An observable's colour in words, and what it has in common with its copies for other colours. */
function colourOf({ config }: Result, id: string): { name: string; rest: string } {
  const entry = config.observables.find((observable) => observable.id === id);
  if (!entry) return { name: id, rest: id };
  const name = entry.colour === undefined ? 'all balls' : `colour ${entry.colour}`;
  return { name, rest: toJson({ ...entry, id: undefined, colour: undefined }) };
}

function quantitiesOf({ rows }: Result): ResultRow[][] {
  const measured = rows.filter(({ value }) => value !== null);
  return groupBy(measured, (row) => row.observable).flatMap((own) =>
    groupBy(own, (row) => row.quantity),
  );
}

/** Each quantity by itself, however few its points. */
export function everySubject(result: Result): Subject[] {
  return quantitiesOf(result).map((rows) => {
    const [{ observable, quantity }] = rows;
    return { observable, quantity, rows, style: styleIn(result.figures, rows[0]) ?? {} };
  });
}

export function subjectsOf(result: Result): Subject[] {
  const quantities = quantitiesOf(result).map(joinTilts);
  const isAsked = ([row]: readonly ResultRow[]): boolean =>
    styleIn(result.config.figures, row) !== undefined;
  const nameOf = ([row]: readonly ResultRow[]): string => `${row.observable}.${row.quantity}`;
  const colour = ([row]: readonly ResultRow[]): ReturnType<typeof colourOf> =>
    colourOf(result, row.observable);
  const areSiblings = (a: readonly ResultRow[], b: readonly ResultRow[]): boolean =>
    a[0].quantity === b[0].quantity &&
    colour(a).rest === colour(b).rest &&
    colour(a).name !== colour(b).name;

  const subjects: Subject[] = [];
  const taken = new Set<readonly ResultRow[]>();
  for (const own of quantities) {
    if (taken.has(own) || (own.length < FEWEST_POINTS && !isAsked(own))) continue;
    const style = styleIn(result.figures, own[0]) ?? {};
    const siblings =
      style.heatmap || style.with
        ? []
        : quantities.filter((other) => areSiblings(own, other) && !isAsked(other));
    for (const sibling of siblings) taken.add(sibling);
    const overlays = quantities.filter(
      (other) => other !== own && style.with?.includes(nameOf(other)),
    );
    const parts = [own, ...siblings, ...overlays];
    const isOneQuantity = parts.every(([row]) => row.quantity === own[0].quantity);
    const areQuantitiesDistinct = new Set(parts.map(([row]) => row.quantity)).size === parts.length;
    function sourceOf(part: readonly ResultRow[]): string | undefined {
      if (siblings.length > 0) return colour(part).name;
      if (overlays.length === 0) return undefined;
      if (areQuantitiesDistinct) return part[0].quantity;
      return isOneQuantity ? part[0].observable : nameOf(part);
    }
    const rows = parts.flatMap((part) => {
      const source = sourceOf(part);
      return part.map((row) => ({ ...row, source }));
    });
    subjects.push({ observable: own[0].observable, quantity: own[0].quantity, style, rows });
  }
  return subjects;
}
