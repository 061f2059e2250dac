/** The formats in which `evolve` prints or draws, and where the drawing goes. */
import { extname } from 'node:path';
import { automaton, type Line, type Model } from '@boxball/lattice';
import { badInput } from '../shell/base-command.js';
import { requireNoInput, writeFiles } from '../shell/files.js';
import { note, print } from '../shell/terminal.js';
import type { Journey, Trajectory } from './trajectory.js';

type Format = 'digits' | 'diagram' | 'svg' | 'tikz' | 'png';

const BY_ENDING = new Map<string, Format>([
  ['.png', 'png'],
  ['.svg', 'svg'],
  ['.tex', 'tikz'],
]);

export interface DrawingFlags {
  readonly format?: Format;
  readonly out?: string;
  readonly loads: boolean;
  readonly eta?: string;
  readonly dynamics?: string;
  readonly plugin?: string[];
}

/** How many boxes the output may have. */
export const mostSitesIn = (format: Format): number =>
  format === 'digits' ? 1e10 : format === 'png' ? 2e7 : 1e6;

export function chooseFormat(state: string, flags: DrawingFlags, otherwise: Format): Format {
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
  const stateFiles = /^(@|-$)/.test(state) ? [state.replace(/^@/, '')] : [];
  if (out !== undefined) requireNoInput(out, [...stateFiles, ...plugin]);
  return format;
}

/** Integers that may pass 2^53 are strings, which no JSON reader rounds. */
export function printLine({ start, runs }: Line, json: boolean): Promise<void> {
  if (json) return print(JSON.stringify({ start: String(start), runs: runs.map(String) }));
  note('The result is too long to print site by site. Its first ball and its run lengths are:');
  return print(`start ${start}\nruns ${runs.join(' ')}`);
}

export async function printStates(
  { start, states }: Trajectory,
  json: boolean,
  model?: Model,
): Promise<void> {
  const { format } = automaton(model);
  let separator = '{"states":[';
  for (const state of states) {
    await print(json ? `${separator}"${format(state)}"` : `${format(state)}\n`, '');
    separator = ',';
  }
  if (json) await print(start < 0n ? `],"start":"${start}"}` : ']}');
}

export async function draw(
  { states, loads: carried }: Trajectory,
  { capacity, boundary, model, steps, last, loads, eta }: Journey & { eta?: number },
  format: Format,
  { out, dynamics = 'the box-ball system' }: DrawingFlags,
): Promise<void> {
  const { diagramPng, diagramSvg, diagramText, diagramTikz, spaceTime } =
    await import('@boxball/report/internal');
  // Time runs down the page, whichever way it was computed.
  const rows = steps < 0n ? [...states].reverse() : [...states];
  const from = last || steps < 0n ? steps : 0n;
  const diagram = spaceTime(rows, { capacity, boundary, loads, carried, eta, model, from });
  function asText(): string {
    if (format === 'svg') return diagramSvg(diagram, `A trajectory of ${dynamics}`);
    const colour = out === undefined && process.stdout.isTTY && process.stdout.hasColors();
    return `${format === 'tikz' ? diagramTikz(diagram) : diagramText(diagram, { colour })}\n`;
  }
  if (out === undefined) return print(asText(), '');
  return writeFiles('', [[out, format === 'png' ? await diagramPng(diagram) : asText()]]);
}
