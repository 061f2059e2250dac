import { type Markup, markup } from '../text/markup.js';
import {
  ACCENT,
  ballColour,
  cellsOf,
  cellsPerBox,
  type Diagram,
  type DiagramRow,
  isShaded,
  legendOf,
  widthOf,
} from './diagram.js';

const CELL = 28;
const MARGIN = 14;
const LETTER = 8;
const LINE = 22;
const LEGEND_ENTRY = 92;

/** The lines of a `caption` stand under it. */
export function diagramSvg(
  diagram: Diagram,
  title: string,
  caption: readonly string[] = [],
): string {
  const { rows, sizes = [] } = diagram;
  const columns = widthOf(diagram);
  const box = cellsPerBox(diagram);
  const origin =
    2 * MARGIN + LETTER * rows.reduce((most, { label }) => Math.max(most, label.length), 0);
  const left = (x: number): number => origin + x * CELL;
  function ball(x: number, y: number, size: number): Markup {
    // Shades alone do not tell neighbouring sizes apart.
    const number =
      isShaded(diagram) &&
      size > 0 &&
      markup`<text x="${x}" y="${y + 4}" font-size="11" text-anchor="middle" fill="white">${size}</text>`;
    return markup`<circle cx="${x}" cy="${y}" r="10" fill="${ballColour(diagram, size)}"/>${number}`;
  }

  function drawRow(row: DiagramRow, top: number): Markup {
    const middle = top + CELL / 2;
    const ink = 'links' in row && row.accent ? ACCENT : '#222';
    const label = markup`<text x="${origin - 20}" y="${middle + 5}" text-anchor="end" fill="${ink}">${row.label}</text>`;
    if ('links' in row) {
      const numbers = cellsOf(row).map(
        (n, x) => markup`<text x="${left(x * box)}" y="${middle + 5}">${n}</text>`,
      );
      return markup`${label}<g text-anchor="middle" fill="${ink}">${numbers}</g>\n`;
    }
    const walls = Array.from(
      { length: columns / box - 1 },
      (_, x) => `M${left((x + 1) * box)} ${top}v${CELL}`,
    ).join('');
    const balls = cellsOf(row).map((size, x) => size !== 0 && ball(left(x + 0.5), middle, size));
    return markup`${label}<path d="M${origin} ${top}h${columns * CELL}v${CELL}H${origin}z${walls}" fill="none" stroke="#bbb"/>${balls}\n`;
  }

  const perLine = Math.max(1, Math.floor((columns * CELL) / LEGEND_ENTRY));
  const legend = sizes.map((size, k) => {
    const x = left(0.5) + (k % perLine) * LEGEND_ENTRY;
    const y = MARGIN + (rows.length + 1 + Math.floor(k / perLine)) * CELL;
    return markup`${ball(x, y, size)}<text x="${x + 16}" y="${y + 5}" fill="#222">${legendOf(diagram, size)}</text>`;
  });
  const bottom =
    MARGIN + CELL * (rows.length + (sizes.length && 0.5 + Math.ceil(sizes.length / perLine)));
  const lines = caption.map(
    (line, k) =>
      markup`<text x="${MARGIN}" y="${bottom + (k + 1) * LINE}" fill="#555">${line}</text>`,
  );
  const ends = caption.map(({ length }) => MARGIN + LETTER * length);
  const width = Math.max(left(columns), origin + LEGEND_ENTRY, ...ends) + MARGIN;
  const height = bottom + caption.length * LINE + MARGIN;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="15">
<title>${title}</title>
<rect width="100%" height="100%" fill="white"/>
${rows.map((row, k) => drawRow(row, MARGIN + k * CELL))}${legend}${lines}</svg>\n`.text;
}
