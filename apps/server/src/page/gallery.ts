/** The figures of a run. They are the server's own SVG, put into the page so that their points can be pointed at. */
import { specFile } from '@boxball/report/internal';
import { respond } from './api.js';
import { box, byId, element, showTrouble } from './dom.js';

/** A point or a cell of a heat map. Its label has its values. */
const MARK = '.role-mark > [aria-label]';
/** In pixels: from the pointer to the tooltip, and how far a finger may miss a point. */
const GAP = 14;
const REACH = 24;

/** It is fetched by script, since the answer may come with a warning. */
async function savePdf(event: MouseEvent): Promise<void> {
  event.preventDefault();
  const { href, download } = event.currentTarget as HTMLAnchorElement;
  try {
    const response = await respond(href);
    showTrouble(decodeURIComponent(response.headers.get('boxball-warning') ?? ''));
    element('a', { href: URL.createObjectURL(await response.blob()), download }).click();
  } catch (error) {
    showTrouble(`${download} could not be made: ${(error as Error).message}`);
  }
}

async function loadFigure(file: string, url: (file: string) => string): Promise<HTMLElement> {
  const text = await (await respond(url(file))).text();
  const { documentElement: svg } = new DOMParser().parseFromString(text, 'image/svg+xml');
  const link = (name: string, label: string): HTMLElement =>
    element('a', { href: url(name), download: name }, label);
  const caption = element(
    'figcaption',
    {},
    'Download this figure: ',
    link(file, 'SVG'),
    Object.assign(link(file.replace(/svg$/, 'pdf'), 'PDF'), { onclick: savePdf }),
    link(specFile(file), 'Vega-Lite with its data'),
  );
  return element('figure', {}, svg, caption);
}

export function loadFigures(
  files: readonly string[],
  url: (file: string) => string,
): Promise<HTMLElement[]> {
  const load = (file: string): Promise<HTMLElement> =>
    loadFigure(file, url).catch(({ message }: Error) =>
      box('error', `${file} could not be loaded: ${message}`),
    );
  return Promise.all(files.map(load));
}

function nearestMark({ target, clientX, clientY }: PointerEvent): Element | undefined {
  const marks = [...((target as Element).closest('figure')?.querySelectorAll(MARK) ?? [])];
  const distances = marks.map((mark) => {
    const { x, y, width, height } = mark.getBoundingClientRect();
    return Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY);
  });
  return marks[distances.indexOf(distances.reduce((a, b) => Math.min(a, b), REACH))];
}

function showValues(event: PointerEvent): void {
  const { target, type, clientX, clientY } = event;
  const mark =
    (target as Element).closest(MARK) ?? (type === 'pointerdown' ? nearestMark(event) : null);
  const text = mark?.getAttribute('aria-label');
  const tooltip = byId('tooltip');
  tooltip.hidden = !text;
  if (!text) return;
  tooltip.textContent = text.replaceAll('; ', '\n');
  const { clientWidth, clientHeight } = document.documentElement;
  const { offsetWidth: width, offsetHeight: height } = tooltip;
  const top = clientY + GAP + height <= clientHeight ? clientY + GAP : clientY - GAP - height;
  tooltip.style.left = `${Math.max(0, Math.min(clientX + GAP, clientWidth - width))}px`;
  tooltip.style.top = `${Math.max(0, top)}px`;
}

// A finger leaves as soon as it is lifted, so its tooltip stays until the next tap or scroll.
addEventListener('pointerdown', showValues);
addEventListener('pointermove', (event) => event.pointerType === 'mouse' && showValues(event));
addEventListener('scroll', () => (byId('tooltip').hidden = true));
