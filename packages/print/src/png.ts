import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { crc32 } from 'node:zlib';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { FONT } from './fonts.js';

const DOTS_PER_INCH = 288;
const ZOOM = DOTS_PER_INCH / 96;
/** The signature and the first chunk of a PNG. */
const HEADER_BYTES = 33;

await initWasm(
  readFileSync(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm')),
);
const font = {
  fontBuffers: [readFileSync(FONT.file)],
  defaultFontFamily: FONT.family,
  sansSerifFamily: FONT.family,
};

/** The chunk pHYs, which has the dots per metre across and down. */
function resolution(): Buffer {
  const chunk = Buffer.alloc(21);
  chunk.writeUInt32BE(9);
  chunk.write('pHYs', 4);
  for (const at of [8, 12]) chunk.writeUInt32BE(Math.round(DOTS_PER_INCH / 0.0254), at);
  chunk[16] = 1;
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 17)), 17);
  return chunk;
}

export function toPng(svg: string): Uint8Array {
  try {
    const renderer = new Resvg(svg, { font, fitTo: { mode: 'zoom', value: ZOOM } });
    const image = renderer.render();
    const bytes = image.asPng();
    image.free();
    renderer.free();
    return Buffer.concat([
      bytes.subarray(0, HEADER_BYTES),
      resolution(),
      bytes.subarray(HEADER_BYTES),
    ]);
  } catch (cause) {
    // This is how resvg fails when it is refused memory.
    if ((cause as Error).name !== 'RuntimeError') throw cause;
    const advice = 'give it a smaller size, or raise `ulimit -v`';
    throw new Error(`it seems too large for the memory: ${advice}`, { cause });
  }
}
