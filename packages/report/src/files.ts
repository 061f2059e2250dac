import { type Result, toJson } from '@boxball/pipeline';
import { autoFigures } from './auto-figures.js';
import { resultCsv } from './csv.js';
import type { Figure } from './figure.js';
import { resultPage } from './page.js';

export interface Picture {
  readonly name: string;
  readonly svg: string;
}

export async function renderFigures(figures: readonly Figure[]): Promise<Picture[]> {
  // Vega takes longer to load than all the rest, and most commands draw nothing.
  const { figureSvg } = await import('./svg.js');
  return Promise.all(
    figures.map(async (figure) => ({ name: figure.name, svg: await figureSvg(figure) })),
  );
}

/** File names that any system takes, whatever the names were, and no two alike. */
export function pictureFiles(pictures: readonly Picture[]): Map<string, string> {
  const files = new Map<string, string>();
  for (const { name, svg } of pictures) {
    const stem =
      name
        .toLowerCase()
        .replace(/[^a-z0-9]+/g, '-')
        .replace(/^-|-$/g, '')
        .slice(0, 80) || 'figure';
    let file = `${stem}.svg`;
    for (let copy = 2; files.has(file); copy++) file = `${stem}-${copy}.svg`;
    files.set(file, svg);
  }
  return files;
}

export function dataFiles(result: Result): Map<string, string> {
  return new Map([
    ['result.json', `${toJson(result, 1)}\n`],
    ['result.csv', resultCsv(result)],
  ]);
}

/** By file name: `result.json`, `result.csv`, an SVG for each figure, and `report.html` with them all. */
export async function reportFiles(
  result: Result,
  { title = 'Boxball run' } = {},
): Promise<Map<string, string>> {
  const pictures = pictureFiles(await renderFigures(autoFigures(result)));
  const report = resultPage(result, title, [...pictures.values()]);
  return new Map([...dataFiles(result), ...pictures, ['report.html', report]]);
}
