import {
  ACCENT,
  ballColour,
  cellsOf,
  cellsPerBox,
  type Diagram,
  type DiagramRow,
  legendOf,
  widthOf,
} from './diagram.js';

const colourName = (hex: string): string => `boxball${hex.slice(1)}`;

/** The labels of `spaceTime`, which hold no text of a user's. */
function texLabel(label: string): string {
  return label === 'η' ? '$\\hat\\eta$' : label.includes('=') ? `$${label}$` : label;
}

/** A `tikzpicture`, which needs only the package tikz. */
export function diagramTikz(diagram: Diagram): string {
  const { rows, sizes = [] } = diagram;
  const box = cellsPerBox(diagram);
  const ball = (x: number, y: number, size: number): string =>
    `\\fill[${colourName(ballColour(diagram, size))}] (${x},${y}) circle[radius=0.36];`;

  function drawRow(row: DiagramRow, y: number): string[] {
    const ink = 'links' in row && row.accent ? `,text=${colourName(ACCENT)}` : '';
    const label = `\\node[left${ink}] at (-0.5,${y + 0.5}) {${texLabel(row.label)}};`;
    if ('links' in row)
      return [
        label,
        ...cellsOf(row).map((n, x) => `\\node[${ink.slice(1)}] at (${x * box},${y + 0.5}) {${n}};`),
      ];
    const grid = `\\draw[black!25] (0,${y}) grid[${box > 1 ? `xstep=${box},ystep=1` : 'step=1'}] (${widthOf(diagram)},${y + 1});`;
    return [
      label,
      grid,
      ...cellsOf(row).flatMap((size, x) => (size ? [ball(x + 0.5, y + 0.5, size)] : [])),
    ];
  }

  const colours = new Set([ACCENT, ...[-1, ...sizes].map((size) => ballColour(diagram, size))]);
  const spacing = diagram.model ? 5 : 4;
  const legend = sizes.flatMap((size, k) => [
    ball(spacing * k + 0.5, -rows.length - 1, size),
    `\\node[right] at (${spacing * k + 0.8},${-rows.length - 1}) {${legendOf(diagram, size)}};`,
  ]);
  const lines = [
    ...Array.from(
      colours,
      (hex) => `\\definecolor{${colourName(hex)}}{HTML}{${hex.slice(1).toUpperCase()}}`,
    ),
    ...rows.flatMap((row, k) => drawRow(row, -k - 1)),
    ...legend,
  ];
  return `\\begin{tikzpicture}[x=4mm,y=4mm,font=\\footnotesize]\n  ${lines.join('\n  ')}\n\\end{tikzpicture}`;
}
