/** Figures are drawn as SVG, and turned into the other formats. */
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { badInput } from '../shell/base-command.js';
import { warn } from '../shell/terminal.js';

const FORMATS = ['svg', 'pdf', 'png'];

/** The value of `--figures`. */
export function readFormats(text = 'svg'): string[] {
  const formats = text.split(',').map((format) => format.trim().toLowerCase());
  if (formats.every((format) => FORMATS.includes(format))) return [...new Set(formats)];
  throw badInput(
    `--figures takes one or more of ${FORMATS.join(',')}, got ${JSON.stringify(text)}`,
  );
}

/** A figure in the format that the name of its file ends in. */
export async function figureFor(file: string, svg: string): Promise<string | Uint8Array> {
  const format = file.slice(-3).toLowerCase();
  if (format !== 'pdf' && format !== 'png') return svg;
  const { bytes, warning } = await (await import('@boxball/print')).convertFigure(svg, format);
  if (warning) warn(`${file} ${warning}`);
  return bytes;
}

/** The same files, with each SVG in these formats, and in any other of which the folder has an older copy. */
export async function* inFormats(
  files: Iterable<[string, string]> | AsyncIterable<[string, string]>,
  formats: readonly string[],
  folder: string,
): AsyncGenerator<[string, string | Uint8Array]> {
  const written = new Set<string>();
  for await (const [name, text] of files) {
    written.add(name);
    if (!name.endsWith('.svg')) {
      yield [name, text];
      continue;
    }
    for (const format of FORMATS) {
      const file = name.replace(/svg$/, format);
      const isOld = existsSync(join(folder, file));
      if (!formats.includes(format) && !isOld) continue;
      const content = await figureFor(file, text).catch((error: Error) => {
        if (isOld) rmSync(join(folder, file));
        warn(
          `${file} could not be drawn${isOld ? ', and the old one is removed' : ''}: ${error.message}`,
        );
      });
      if (content) yield [file, content];
    }
  }
  const isStale = (name: string): boolean => name.endsWith('.vl.json') && !written.has(name);
  for (const spec of readdirSync(folder).filter(isStale))
    warn(
      `the figure ${spec.replace('.vl.json', '')} was not drawn again: its files are of an earlier run`,
    );
}
