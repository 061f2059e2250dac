import { parse, View } from 'vega';
import { compile } from 'vega-lite';
import type { Figure } from './figure.js';
import { toVegaLite } from './vega-spec.js';

/** A figure as a standalone SVG document. */
export async function figureSvg(figure: Figure): Promise<string> {
  const view = new View(parse(compile(toVegaLite(figure)).spec), { renderer: 'none' });
  return view.toSVG().finally(() => view.finalize());
}
