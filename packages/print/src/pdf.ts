import { buffer } from 'node:stream/consumers';
import PdfDocument from 'pdfkit';
import drawSvg from 'svg-to-pdfkit';
import { FONT } from './fonts.js';

const POINTS_PER_PIXEL = 0.75;

interface EmbeddedFont {
  encode(text: string): [glyphs: string[], places: { advanceWidth: number; yOffset: number }[]];
}

/** svg-to-pdfkit skips a glyph of no width, such as the hat of η̂, and moves it down where the font says up. */
function keepAccents(document: PDFKit.PDFDocument): void {
  const { _font: font } = document as unknown as { _font: EmbeddedFont };
  const encode = font.encode.bind(font);
  font.encode = (text) => {
    const [glyphs, places] = encode(text);
    const mended = places.map((place) => ({
      ...place,
      advanceWidth: place.advanceWidth || 1e-3,
      yOffset: -place.yOffset,
    }));
    return [glyphs, mended];
  };
}

/** One page of vector art, as large as the figure, with its font embedded. */
export function toPdf(svg: string): Promise<Uint8Array> {
  const size = ['width', 'height'].map(
    (side) => POINTS_PER_PIXEL * Number(new RegExp(` ${side}="([\\d.]+)"`).exec(svg)?.[1]),
  );
  // With a fixed date the same figure has the same bytes.
  const info = { CreationDate: new Date(0) };
  const document = new PdfDocument({ size, margin: 0, font: FONT.file, info });
  keepAccents(document);
  drawSvg(document, svg, 0, 0, { fontCallback: () => FONT.file });
  document.end();
  return buffer(document);
}
