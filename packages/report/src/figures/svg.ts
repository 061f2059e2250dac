import { parse, View } from 'vega';
import { compile } from 'vega-lite';
import type { Figure } from './figure.js';
import { NOT_A_KEY } from './vega-axis.js';
import { toVegaLite } from './vega-spec.js';

/** A figure as a standalone SVG document, and the Vega-Lite spec that draws it. */
export async function drawFigure(figure: Figure): Promise<{ svg: string; spec: string }> {
  const spec = JSON.stringify(toVegaLite(figure), null, 1);
  // Vega leaves marks of its own on the data, so it gets a copy: the very one that is written.
  const view = new View(parse(compile(JSON.parse(spec)).spec), { renderer: 'none' });
  const svg = await view.toSVG().finally(() => view.finalize());
  return { svg: svg.replaceAll(NOT_A_KEY, ''), spec: `${spec}\n` };
}
