import * as vega from 'vega';
import { compile } from 'vega-lite';
import type { Figure } from '../figures/figure.js';
import { NOT_A_KEY } from './axis.js';
import { toVegaLite } from './spec.js';

/** In ems, as in DejaVu Sans, which is the widest of the fonts that a figure is set in. */
function widthOfLetter(letter: string): number {
  if (/[ .,:;·()ijlft/-]/.test(letter)) return 0.37;
  return /[A-Zmw=+−<>\u2e80-\uffff]/.test(letter) ? 0.9 : 0.64;
}

// Without a canvas Vega takes every letter for 0.8 em, which leaves a wide empty margin.
const { textMetrics } = vega as unknown as {
  textMetrics: { width(item: { fontSize?: number }, text: unknown): number };
};
textMetrics.width = ({ fontSize = 11 }, text) =>
  fontSize * [...String(text ?? '')].reduce((sum, letter) => sum + widthOfLetter(letter), 0);

/** A figure as a standalone SVG document, and the Vega-Lite spec that draws it. */
export async function drawFigure(figure: Figure): Promise<{ svg: string; spec: string }> {
  const spec = JSON.stringify(toVegaLite(figure), null, 1);
  // Vega leaves marks of its own on the data, so it gets a copy: the very one that is written.
  const view = new vega.View(vega.parse(compile(JSON.parse(spec)).spec), { renderer: 'none' });
  const svg = await view.toSVG().finally(() => view.finalize());
  return { svg: svg.replaceAll(NOT_A_KEY, ''), spec: `${spec}\n` };
}
