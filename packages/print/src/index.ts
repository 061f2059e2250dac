/** For the command and the server. Nothing here is promised to anyone else. */
import { FONT, missingLetters } from './fonts.js';

export interface Printed {
  readonly bytes: Uint8Array;
  /** What the picture lacks. It continues a sentence that starts with the file's name. */
  readonly warning?: string;
}

/** Each format's library is loaded only when it is asked for. */
export async function convertFigure(svg: string, format: 'pdf' | 'png'): Promise<Printed> {
  const bytes =
    format === 'pdf'
      ? await (await import('./pdf.js')).toPdf(svg)
      : (await import('./png.js')).toPng(svg);
  const missing = missingLetters(svg).join(' ');
  const warning = `has empty boxes for ${missing}, which ${FONT.family} lacks: use other letters, or the SVG`;
  return missing ? { bytes, warning } : { bytes };
}
