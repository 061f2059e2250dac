/** Space-time diagrams: rows of boxes, with numbers on the links between them. */
import { PALETTE } from './figure.js';
import { type Markup, markup } from './markup.js';

export type DiagramRow =
  /** 0 is an empty box. A ball is a number from 1 on, which picks its colour. */
  | { readonly label: string; readonly boxes: ArrayLike<number> }
  /** The number on the link just left of each box. */
  | { readonly label: string; readonly links: ArrayLike<number>; readonly accent?: boolean };

export type Diagram = readonly DiagramRow[];

export const ACCENT = PALETTE[1];
const [CELL, MARGIN, LABEL] = [28, 14, 96];

export function ballColour(ball: number): string {
  return PALETTE[(ball - 1) % PALETTE.length];
}

export function cellsOf(row: DiagramRow): number[] {
  return Array.from('boxes' in row ? row.boxes : row.links);
}

function rowSvg(row: DiagramRow, top: number, columns: number): Markup {
  const middle = top + CELL / 2;
  const left = (x: number): number => LABEL + x * CELL;
  const ink = 'links' in row && row.accent ? ACCENT : '#222';
  const label = markup`<text x="${LABEL - 22}" y="${middle + 5}" text-anchor="end" fill="${ink}">${row.label}</text>`;
  if ('links' in row) {
    const numbers = cellsOf(row).map(
      (n, x) => markup`<text x="${left(x)}" y="${middle + 5}">${n}</text>`,
    );
    return markup`${label}<g text-anchor="middle" fill="${ink}">${numbers}</g>\n`;
  }
  const walls = Array.from(
    { length: columns - 1 },
    (_, x) => `M${left(x + 1)} ${top}v${CELL}`,
  ).join('');
  const balls = cellsOf(row).map(
    (ball, x) =>
      ball > 0 &&
      markup`<circle cx="${left(x + 0.5)}" cy="${middle}" r="10" fill="${ballColour(ball)}"/>`,
  );
  return markup`${label}<path d="M${LABEL} ${top}h${columns * CELL}v${CELL}H${LABEL}z${walls}" fill="none" stroke="#bbb"/>${balls}\n`;
}

export function diagramSvg(diagram: Diagram, title: string): string {
  const columns = diagram.reduce((most, row) => Math.max(most, cellsOf(row).length), 1);
  const [width, height] = [LABEL + columns * CELL + 2 * MARGIN, diagram.length * CELL + 2 * MARGIN];
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="15">
<title>${title}</title>
<rect width="100%" height="100%" fill="white"/>
${diagram.map((row, k) => rowSvg(row, MARGIN + k * CELL, columns))}</svg>\n`.text;
}
