import { type Result, toJson } from '@boxball/pipeline';
import { figuresOf } from './figures/auto-figures.js';
import { omissions } from './figures/omissions.js';
import { spareFigures } from './figures/spare-figures.js';
import { subjectsOf } from './figures/subjects.js';
import { resultCsv } from './text/csv.js';
import type { Figure } from './figures/figure.js';
import { resultPage } from './text/page.js';

export interface Picture {
  readonly name: string;
  readonly svg: string;
  /** Its Vega-Lite spec. A diagram has none. */
  readonly spec?: string;
}

export const specFile = (svgFile: string): string => svgFile.replace(/svg$/, 'vl.json');

/** The pictures of those that can be drawn. `warn` hears of the others, and of what a bare figure leaves out. */
export async function renderFigures(
  what: string,
  figures: () => readonly Figure[],
  warn: (message: string) => void,
): Promise<Picture[]> {
  // Vega takes longer to load than all the rest, and most commands draw nothing.
  const { drawFigure } = await import('./vega/svg.js');
  async function attempt<T>(
    name: string,
    make: () => Promise<readonly T[]>,
  ): Promise<readonly T[]> {
    return make().catch((error: Error) => {
      warn(`the figure ${name} could not be drawn: ${error.message}`);
      return [];
    });
  }
  const pictures: Picture[] = [];
  for (const figure of await attempt(what, async () => figures())) {
    const { name, title } = figure;
    pictures.push(...(await attempt(name, async () => [{ name, ...(await drawFigure(figure)) }])));
    if (title === '') for (const note of omissions(figure)) warn(`in the figure ${name}: ${note}`);
  }
  return pictures;
}

/** File names that any system takes, whatever the names were, and no two alike. */
export function pictureFiles(pictures: readonly Picture[]): Map<string, string> {
  const files = new Map<string, string>();
  for (const { name, svg, spec } of pictures) {
    const stem =
      name
        .toLowerCase()
        .replace(/[^a-z0-9]+/g, '-')
        .replace(/^-|-$/g, '')
        .slice(0, 80) || 'figure';
    let file = `${stem}.svg`;
    for (let copy = 2; files.has(file); copy++) file = `${stem}-${copy}.svg`;
    files.set(file, svg);
    if (spec) files.set(specFile(file), spec);
  }
  return files;
}

export function dataFiles(result: Result): Map<string, string> {
  return new Map([
    ['result.json', `${toJson(result, 1)}\n`],
    ['result.csv', resultCsv(result)],
  ]);
}

export interface ReportOptions {
  readonly title?: string;
  /** Hears of a figure that could not be drawn, and of what a bare one leaves out. The report says so too. */
  warn?(message: string): void;
}

/**
 * The files of a result in the order in which to write them: the data, then the figures, then the
 * page. The data are handed over before anything is drawn, so no failure in drawing can cost them.
 * The `spare` figures have files, and are not on the page.
 */
export async function* reportParts(
  result: Result,
  { title = 'Boxball run', warn }: ReportOptions,
  spare?: (result: Result) => Figure[],
): AsyncGenerator<[name: string, text: string]> {
  yield* dataFiles(result);
  const failures: string[] = [];
  const draw = (what: string, figures: () => Figure[]): Promise<Picture[]> =>
    renderFigures(what, figures, (message) => failures.push(message));
  const pictures: Picture[] = [];
  for (const subject of subjectsOf(result)) {
    const what = `${subject.observable}-${subject.quantity}`;
    pictures.push(...(await draw(what, () => figuresOf(subject, result.config))));
  }
  const unshown = spare ? await draw('of the lone numbers', () => spare(result)) : [];
  for (const failure of failures) warn?.(failure);
  yield* pictureFiles([...pictures, ...unshown]);
  const warnings = [...result.warnings, ...failures];
  yield ['report.html', resultPage({ ...result, warnings }, title, pictures)];
}

/** By file name: `result.json`, `result.csv`, an SVG and a spec for each figure, and `report.html` with those of more than two points. */
export async function reportFiles(
  result: Result,
  options: ReportOptions = {},
): Promise<Map<string, string>> {
  const files = new Map<string, string>();
  for await (const [name, text] of reportParts(result, options, spareFigures))
    files.set(name, text);
  return files;
}
