/** DejaVu Sans has the Greek letters and the subscripts of the labels, and needs no font of the system. */
import { fileURLToPath } from 'node:url';
import { type Font, openSync } from 'fontkit';

export const FONT = {
  family: 'DejaVu Sans',
  // The build puts it there.
  file: fileURLToPath(new URL('../dist/font/DejaVuSans.ttf', import.meta.url)),
};

const face = openSync(FONT.file) as Font;

/** The letters in the texts of an SVG that the font does not have. */
export function missingLetters(svg: string): string[] {
  const texts = [...svg.matchAll(/<(?:text|tspan)\b[^>]*>([^<]*)/g)].map(([, text]) => text);
  return [...new Set(texts.join('').replace(/[\s\p{Default_Ignorable_Code_Point}]/gu, ''))].filter(
    (letter) => !face.hasGlyphForCodePoint(letter.codePointAt(0) as number),
  );
}
