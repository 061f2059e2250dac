import { parse, View } from 'vega';
import { compile } from 'vega-lite';
import type { Figure } from './figure.js';
import { NOT_A_KEY, toVegaLite } from './vega-spec.js';

/** A figure as a standalone SVG document. */
export async function figureSvg(figure: Figure): Promise<string> {
  const view = new View(parse(compile(toVegaLite(figure)).spec), { renderer: 'none' });
  const svg = await view.toSVG().finally(() => view.finalize());
  return svg.replaceAll(NOT_A_KEY, '');
}
