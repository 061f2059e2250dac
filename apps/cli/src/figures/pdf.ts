import { buffer } from 'node:stream/consumers';
import PdfDocument from 'pdfkit';
import drawSvg from 'svg-to-pdfkit';
import { FONT } from './fonts.js';

const POINTS_PER_PIXEL = 0.75;

/** One page of vector art, as large as the figure, with its font embedded. */
export function toPdf(svg: string): Promise<Uint8Array> {
  const size = ['width', 'height'].map(
    (side) => POINTS_PER_PIXEL * Number(new RegExp(` ${side}="([\\d.]+)"`).exec(svg)?.[1]),
  );
  const document = new PdfDocument({ size, margin: 0, font: FONT.file });
  drawSvg(document, svg, 0, 0, { fontCallback: () => FONT.file });
  document.end();
  return buffer(document);
}
