/** The explorer's picture, with its caption and its legend, so that it can be saved as it is. */
import { ballColour, type Diagram, diagramPng, diagramSvg, shade } from '@boxball/report/internal';
import { element } from './dom.js';

export interface Picture {
  readonly url: string;
  readonly format: 'svg' | 'png';
  readonly width: number;
}

/** In pixels. */
const FOOT = { line: 24, margin: 8, key: 100 };

export function asCircles(diagram: Diagram, caption: readonly string[]): Picture {
  const svg = diagramSvg(diagram, caption.join('; '), caption);
  const width = Number(/width="([\d.]+)"/.exec(svg)?.[1]);
  return { url: `data:image/svg+xml,${encodeURIComponent(svg)}`, format: 'svg', width };
}

/** The colours of the pixels, each with its meaning. Sizes are shaded by their logarithms. */
function legendOf(diagram: Diagram): [colour: string, text: string][] {
  const { sizes = [], model } = diagram;
  if (model) return sizes.map((colour) => [ballColour(diagram, colour), `colour ${colour}`]);
  const largest = Math.max(2, sizes[0] ?? 0);
  const shown = [0, 0.25, 0.5, 0.75, 1].map((share) => Math.round(largest ** share));
  const hasOthers = diagram.rows.some(
    (row) => 'boxes' in row && Array.from(row.boxes).includes(-1),
  );
  const others: [string, string][] = hasOthers ? [[ballColour(diagram, -1), 'no soliton']] : [];
  const shades = [...new Set(shown)].map((size): [string, string] => [
    shade(Math.log(size) / Math.log(largest)),
    `size ${size}`,
  ]);
  return [...shades, ...others];
}

export async function asPixels(diagram: Diagram, caption: readonly string[]): Promise<Picture> {
  const image = await createImageBitmap(new Blob([(await diagramPng(diagram)).slice()]));
  const legend = legendOf(diagram);
  const longest = Math.max(...caption.map(({ length }) => 9 * length), legend.length * FOOT.key);
  const width = Math.max(image.width, longest);
  const height = image.height + (caption.length + 1) * FOOT.line + FOOT.margin;
  const canvas = element('canvas', { width, height });
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
  pen.fillStyle = 'white';
  pen.fillRect(0, 0, width, height);
  pen.drawImage(image, 0, 0);
  pen.font = '15px Helvetica, Arial, sans-serif';
  const baseline = (line: number): number => image.height + (line + 1) * FOOT.line;
  legend.forEach(([colour], k) => {
    pen.fillStyle = colour;
    pen.fillRect(FOOT.margin + k * FOOT.key, baseline(0) - 12, 14, 14);
  });
  pen.fillStyle = '#222';
  legend.forEach(([, text], k) => pen.fillText(text, FOOT.margin + k * FOOT.key + 20, baseline(0)));
  caption.forEach((text, k) => pen.fillText(text, FOOT.margin, baseline(k + 1)));
  return { url: canvas.toDataURL(), format: 'png', width };
}
