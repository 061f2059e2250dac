/** The formats in which `evolve` draws, and where the drawing goes. */
import { extname } from 'node:path';
import type { Diagram } from '@boxball/report/internal';
import { badInput } from '../shell/base-command.js';
import { print } from '../shell/terminal.js';

type Format = 'digits' | 'diagram' | 'svg' | 'tikz' | 'png';

const BY_ENDING = new Map<string, Format>([
  ['.png', 'png'],
  ['.svg', 'svg'],
  ['.tex', 'tikz'],
]);

interface DrawingFlags {
  readonly format?: Format;
  readonly out?: string;
  readonly loads: boolean;
  readonly eta?: string;
  readonly plugin?: string[];
}

/** How many boxes a drawing may have. */
export const mostDrawn = (format: Format): number => (format === 'png' ? 2e7 : 1e6);

export async function chooseFormat(
  state: string,
  flags: DrawingFlags,
  otherwise: Format,
): Promise<Format> {
  const { out, loads, eta, plugin = [] } = flags;
  const format =
    flags.format ?? (out === undefined ? otherwise : BY_ENDING.get(extname(out).toLowerCase()));
  if (!format || (format === 'digits' && out !== undefined))
    throw badInput('--out needs a format that draws, or a name that ends in .png, .svg or .tex');
  const hasNumbers = loads || eta !== undefined;
  if (format === 'digits' && hasNumbers)
    throw badInput('--loads and --eta need a format that draws');
  if (format === 'png' && hasNumbers)
    throw badInput('--loads and --eta are not built for png: use svg');
  if (out === '-' || (format === 'png' && out === undefined))
    throw badInput(`--out must name a file for the ${format}`);
  if (out !== undefined) {
    const stateFiles = /^(@|-$)/.test(state) ? [state.replace(/^@/, '')] : [];
    (await import('../shell/files.js')).requireNoInput(out, [...stateFiles, ...plugin]);
  }
  return format;
}

export async function deliverDrawing(
  diagram: Diagram,
  format: Format,
  { out, dynamics = 'the box-ball system' }: { out?: string; dynamics?: string },
): Promise<void> {
  const { diagramPng, diagramSvg, diagramText, diagramTikz } =
    await import('@boxball/report/internal');
  function asText(): string {
    if (format === 'svg') return diagramSvg(diagram, `A trajectory of ${dynamics}`);
    const colour = out === undefined && process.stdout.isTTY && process.stdout.hasColors();
    return `${format === 'tikz' ? diagramTikz(diagram) : diagramText(diagram, { colour })}\n`;
  }
  if (out === undefined) return print(asText(), '');
  const { writeFiles } = await import('../shell/files.js');
  return writeFiles('', [[out, format === 'png' ? await diagramPng(diagram) : asText()]]);
}
