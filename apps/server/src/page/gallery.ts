/** The figures of a run. They are the server's own SVG, put into the page so that their points can be pointed at. */
import { specFile } from '@boxball/report/internal';
import { byId, element } from './dom.js';

/** A point or a cell of a heat map. Its label has its values. */
const MARK = '.role-mark > [aria-label]';
const GAP = 14;

let latest = 0;

async function loadFigure(file: string, url: (file: string) => string): Promise<HTMLElement> {
  const response = await fetch(url(file));
  if (!response.ok) throw new Error(`${file} could not be loaded`);
  const { documentElement: svg } = new DOMParser().parseFromString(
    await response.text(),
    'image/svg+xml',
  );
  const link = (name: string, text: string): HTMLElement =>
    element('a', { href: url(name), download: name }, text);
  const caption = element(
    'figcaption',
    {},
    'Download this figure: ',
    link(file, 'SVG'),
    link(specFile(file), 'Vega-Lite with its data'),
  );
  return element('figure', {}, svg, caption);
}

/** The old figures stay until all the new ones have loaded, so that nothing flickers. */
export async function showFigures(
  files: readonly string[],
  url: (file: string) => string,
  signal: AbortSignal,
): Promise<void> {
  const own = ++latest;
  const loaded = await Promise.allSettled(files.map((file) => loadFigure(file, url)));
  if (own !== latest || signal.aborted) return;
  byId('figures').replaceChildren(
    ...loaded.flatMap((figure) => (figure.status === 'fulfilled' ? [figure.value] : [])),
  );
}

function showValues({ target, clientX, clientY }: PointerEvent): void {
  const tooltip = byId('tooltip');
  const text = (target as Element).closest(MARK)?.getAttribute('aria-label');
  tooltip.hidden = !text;
  if (!text) return;
  tooltip.textContent = text.replaceAll('; ', '\n');
  const room = document.documentElement.clientWidth - tooltip.offsetWidth;
  tooltip.style.left = `${Math.max(0, Math.min(clientX + GAP, room))}px`;
  tooltip.style.top = `${clientY + GAP}px`;
}

byId('figures').onpointermove = showValues;
byId('figures').onpointerdown = showValues;
byId('figures').onpointerleave = () => (byId('tooltip').hidden = true);
