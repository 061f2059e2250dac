/** A space-time diagram as pixels, for rings that are too long for circles. It has no labels and no numbers. */
import { channelsOf } from '../figures/figure.js';
import { ballColour, type Diagram, shade, widthOf } from './diagram.js';

/** A small diagram is enlarged to about this many pixels, as far as a box stays small. */
const WANTED = { side: 1200, box: 16 };
const SHADES = 200;
const WHITE = [255, 255, 255];

/** The colours, and for each number of a box its place among them. The sizes of solitons are shaded by their logarithms. */
function paletteOf(diagram: Diagram): { palette: number[][]; places: Map<number, number> } {
  const { sizes = [], model } = diagram;
  const listed = model ? sizes : [-1];
  const palette = [WHITE, ...listed.map((size) => channelsOf(ballColour(diagram, size)))];
  const places = new Map([0, ...listed].map((size, place) => [size, place]));
  if (model) return { palette, places };
  const largest = Math.max(2, sizes[0] ?? 0);
  for (const size of sizes)
    places.set(size, palette.length + Math.round((SHADES * Math.log(size)) / Math.log(largest)));
  const shades = Array.from({ length: SHADES + 1 }, (_, k) => channelsOf(shade(k / SHADES)));
  return { palette: [...palette, ...shades], places };
}

export async function diagramPng(diagram: Diagram): Promise<Uint8Array> {
  const { encode } = await import('fast-png');
  const rows = diagram.rows.flatMap((row) => ('boxes' in row ? [row.boxes] : []));
  const columns = widthOf(diagram);
  const scale = Math.max(
    1,
    Math.min(WANTED.box, Math.floor(WANTED.side / Math.max(columns, rows.length))),
  );
  const [width, height] = [scale * columns, scale * rows.length];
  const { palette, places } = paletteOf(diagram);
  const data = new Uint8Array(width * height);
  rows.forEach((boxes, t) => {
    const start = t * scale * width;
    for (let x = 0; x < width; x++) {
      const box = boxes[Math.floor(x / scale)];
      if (box) data[start + x] = places.get(box) ?? 0;
    }
    for (let copy = 1; copy < scale; copy++)
      data.copyWithin(start + copy * width, start, start + width);
  });
  return encode({ width, height, data, channels: 1, palette });
}
