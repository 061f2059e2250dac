import { readFileSync } from 'node:fs';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { FONT, packageFile } from './fonts.js';

/** That is 288 dots to the inch. */
const ZOOM = 3;

await initWasm(readFileSync(packageFile('@resvg/resvg-wasm/index_bg.wasm')));
const font = {
  fontBuffers: [readFileSync(FONT.file)],
  defaultFontFamily: FONT.family,
  sansSerifFamily: FONT.family,
};

export function toPng(svg: string): Uint8Array {
  const renderer = new Resvg(svg, { font, fitTo: { mode: 'zoom', value: ZOOM } });
  const image = renderer.render();
  const bytes = image.asPng();
  image.free();
  renderer.free();
  return bytes;
}
