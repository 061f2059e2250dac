import { channelsOf } from '../figures/figure.js';
import {
  ACCENT,
  ballColour,
  cellsOf,
  cellsPerBox,
  type Diagram,
  type DiagramRow,
  legendOf,
} from './diagram.js';

function paint(text: string, colour: string): string {
  const rgb = channelsOf(colour);
  return `\x1b[38;2;${rgb.join(';')}m${text}\x1b[0m`;
}

/** Without `colour` a ball is drawn as its colour, or the size of its soliton: `+` from 10 on, and `o` if it is in none. */
export function diagramText(diagram: Diagram, { colour }: { colour: boolean }): string {
  const { rows, sizes = [] } = diagram;
  const margin = rows.reduce((most, { label }) => Math.max(most, label.length), 0);
  // A link's number stands in the gap to the left of its box.
  const links = rows.flatMap((row) => ('links' in row ? cellsOf(row) : []));
  const box = cellsPerBox(diagram);
  const gap = links.reduce((most, n) => Math.max(most, String(n).length), box > 1 ? 1 : 0);

  function ball(size: number): string {
    if (colour) return paint('●', ballColour(diagram, size));
    if (size < 0) return 'o';
    return size < 10 ? String(size) : '+';
  }

  function drawRow(row: DiagramRow): string {
    if ('boxes' in row)
      return cellsOf(row)
        .map((size, x) => ' '.repeat(x % box === 0 ? gap : 0) + (size ? ball(size) : '.'))
        .join('');
    const text = cellsOf(row)
      .map((n) => String(n).padStart(gap))
      .join(' '.repeat(box));
    return colour ? paint(text, row.accent ? ACCENT : '#888888') : text;
  }
  const legend =
    colour && sizes.length > 0
      ? ['', sizes.map((size) => `${ball(size)} ${legendOf(diagram, size)}`).join('  ')]
      : [];
  return [...rows.map((row) => `${row.label.padEnd(margin)}  ${drawRow(row)}`), ...legend].join(
    '\n',
  );
}
