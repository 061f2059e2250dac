/** Figures are drawn as SVG, and turned into the other formats. Those libraries are loaded only when they are asked for. */
import { badInput } from '../shell/base-command.js';
import { warn } from '../shell/terminal.js';

type Converter = (svg: string) => Promise<string | Uint8Array>;

const CONVERTERS = new Map<string, Converter>([
  ['svg', async (svg) => svg],
  ['pdf', async (svg) => (await import('./pdf.js')).toPdf(svg)],
  ['png', async (svg) => (await import('./png.js')).toPng(svg)],
]);

/** The value of `--figures`. */
export function readFormats(text = 'svg'): string[] {
  const formats = text.split(',').map((format) => format.trim().toLowerCase());
  if (formats.every((format) => CONVERTERS.has(format))) return [...new Set(formats)];
  throw badInput(
    `--figures takes one or more of ${[...CONVERTERS.keys()].join(',')}, got ${JSON.stringify(text)}`,
  );
}

/** The same files, with each SVG in these formats. */
export async function* inFormats(
  files: Iterable<[string, string]> | AsyncIterable<[string, string]>,
  formats: readonly string[],
): AsyncGenerator<[string, string | Uint8Array]> {
  for await (const [name, text] of files) {
    if (!name.endsWith('.svg')) {
      yield [name, text];
      continue;
    }
    for (const [format, convert] of CONVERTERS) {
      if (!formats.includes(format)) continue;
      const file = name.replace(/svg$/, format);
      const content = await convert(text).catch((error: unknown) => {
        // This is how resvg fails when it is refused memory.
        if (!(error instanceof WebAssembly.RuntimeError)) throw error;
        warn(`${file} is too large for the memory: give it a smaller size, or raise \`ulimit -v\``);
      });
      if (content) yield [file, content];
    }
  }
}
