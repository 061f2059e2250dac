/** Which rows go into one figure. */
import { type Result, type ResultRow, toJson } from '@boxball/pipeline';
import { type FigureStyle, namesInLegend } from '@boxball/pipeline/internal';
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
  { observable, quantity }: Subject | ResultRow,
): FigureStyle | undefined {
  return ownValue(ownValue(styles ?? {}, observable) ?? {}, quantity);
}

/** Tilts of different strengths measure parts of one untilted law. Where they overlap, the more precise row is drawn. */
function joinTilts({ rows, style }: Subject): readonly ResultRow[] {
  const [{ tilted, point }] = rows;
  const named = [...(style.panels ?? []), ...namesInLegend(style.legend ?? '')];
  if (tilted || named.includes('tilt.lambda') || !Object.hasOwn(point, 'tilt.lambda')) return rows;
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

const countPoints = (rows: readonly ResultRow[]): number =>
  rows.filter(({ value }) => value !== null).length;

/** Each quantity by itself, however few its points. */
export function everySubject({ rows: all, figures }: Result): Subject[] {
  return groupBy(all, (row) => row.observable)
    .flatMap((own) => groupBy(own, (row) => row.quantity))
    .filter((rows) => countPoints(rows) > 0)
    .map((rows) => {
      const [{ observable, quantity }] = rows;
      return { observable, quantity, rows, style: styleIn(figures, rows[0]) ?? {} };
    });
}

/** The same quantity, of observables that differ only in their colour. */
function differInColour(result: Result, a: Subject, b: Subject): boolean {
  const [first, second] = [a, b].map(({ observable }) => colourOf(result, observable));
  return a.quantity === b.quantity && first.rest === second.rest && first.name !== second.name;
}

const fullName = ({ observable, quantity }: Subject): string => `${observable}.${quantity}`;

/** The shortest kind of name that tells overlaid quantities apart. */
function overlayNames(parts: readonly Subject[]): (part: Subject) => string {
  const quantities = new Set(parts.map(({ quantity }) => quantity));
  if (quantities.size === parts.length) return ({ quantity }) => quantity;
  return quantities.size === 1 ? ({ observable }) => observable : fullName;
}

/** The first part, with the rows of all in its axes. */
function together(parts: readonly Subject[], sourceOf: (part: Subject) => string): Subject {
  if (parts.length === 1) return parts[0];
  const rows = parts.flatMap((part) => {
    const source = sourceOf(part);
    return part.rows.map((row) => ({ ...row, source }));
  });
  return { ...parts[0], rows };
}

export function subjectsOf(result: Result): Subject[] {
  const all = everySubject(result).map((own) => ({ ...own, rows: joinTilts(own) }));
  const isAsked = (own: Subject): boolean => styleIn(result.config.figures, own) !== undefined;
  const drawnWithAnother = new Set<Subject>();

  /** A style lists other quantities. They keep their own figures too. */
  function withOverlays(own: Subject, listed: readonly string[]): Subject {
    const parts = [
      own,
      ...all.filter((other) => other !== own && listed.includes(fullName(other))),
    ];
    return together(parts, overlayNames(parts));
  }

  /** Other colours lose their own figures, unless the config asks for those. */
  function withOtherColours(own: Subject): Subject {
    const others = all.filter((other) => differInColour(result, own, other) && !isAsked(other));
    for (const other of others) drawnWithAnother.add(other);
    return together([own, ...others], ({ observable }) => colourOf(result, observable).name);
  }

  return all.flatMap((own) => {
    const hasTooFewPoints = countPoints(own.rows) < FEWEST_POINTS && !isAsked(own);
    if (hasTooFewPoints || drawnWithAnother.has(own)) return [];
    if (own.style.with) return withOverlays(own, own.style.with);
    // A heat map has no room for a second series.
    return own.style.heatmap ? own : withOtherColours(own);
  });
}
