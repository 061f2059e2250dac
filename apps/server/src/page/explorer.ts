/** One state's trajectory, computed here in the browser. */
import { decompose, formatState, parseState, period, type State, step } from '@boxball/lattice';
import { type Diagram, diagramPng, diagramSvg, groupBy, spaceTime } from '@boxball/report/internal';
import { box, byId, element, input, quiet } from './dom.js';

const MOST_SITES = 2000;
const MOST_STEPS = 1000;
/** An open line grows. */
const MOST_BOXES = 4e6;
/** So many boxes are drawn as circles, without and with numbers. Larger diagrams are pixels. */
const MOST_CIRCLES = { plain: 10_000, withNumbers: 40_000 };
const MOST_BUTTONS = 400;
const MOST_LISTED = 20;

const SMALLEST_SCALE = 0.4;

function integer(id: string, name: string, min: number, max: number): number {
  const text = input(id).value.trim();
  const value = /^(inf|∞)/i.test(text) ? Infinity : /^\d+$/.test(text) ? Number(text) : NaN;
  if (value >= min && value <= max) return value;
  throw new Error(
    `${name} must be a whole number from ${min} ${max === Infinity ? 'on, or inf' : `to ${max}`}.`,
  );
}

function setState(state: State): void {
  input('state').value = formatState(state).replaceAll('0', '.');
  update();
}

/** The boxes are one stop for the Tab key, and the arrow keys move among them. */
function showBoxes(state: State): void {
  const boxes = byId('boxes');
  const before = [...boxes.children].indexOf(document.activeElement as Element);
  const buttons = Array.from(state, (ball, x) =>
    element('button', {
      type: 'button',
      ariaLabel: `Box ${x}`,
      ariaPressed: String(ball === 1),
      tabIndex: x === Math.max(0, before) ? 0 : -1,
      onclick: () => setState(state.with(x, 1 - ball)),
      onkeydown: ({ key }) =>
        void buttons[x + Number(key === 'ArrowRight') - Number(key === 'ArrowLeft')]?.focus(),
    }),
  );
  boxes.replaceChildren(...buttons);
  buttons[before]?.focus();
}

let drawings = 0;

function showPicture(url: string, format: string): void {
  const image = byId<HTMLImageElement>('diagram');
  URL.revokeObjectURL(image.src);
  Object.assign(image, { src: url, className: format === 'png' ? 'pixels' : '' });
  Object.assign(byId('save'), { href: url, download: `box-ball.${format}` });
}

function showCircles(diagram: Diagram): void {
  const svg = diagramSvg(diagram, 'Space-time diagram');
  // It shrinks to fit the window, but a long ring scrolls before its boxes become too small to see.
  const width = Number(/width="(\d+)"/.exec(svg)?.[1]);
  byId('diagram').style.minWidth = `${Math.round(SMALLEST_SCALE * width)}px`;
  showPicture(`data:image/svg+xml,${encodeURIComponent(svg)}`, 'svg');
}

async function showPixels(diagram: Diagram): Promise<void> {
  const own = drawings;
  const bytes = await diagramPng(diagram);
  if (own !== drawings) return;
  byId('diagram').style.minWidth = '';
  showPicture(URL.createObjectURL(new Blob([bytes.slice()], { type: 'image/png' })), 'png');
}

function listSizes(sizes: readonly number[]): string {
  const sorted = sizes.toSorted((a, b) => b - a);
  if (sorted.length <= MOST_LISTED) return sorted.join(', ');
  return groupBy(sorted, String)
    .map((alike) => `${alike.length} of size ${alike[0]}`)
    .join(', ');
}

function draw(): HTMLElement {
  drawings++;
  const state = parseState(input('state').value);
  if (state.length > MOST_SITES)
    throw new Error(`The explorer takes ${MOST_SITES} sites at most; boxball evolve takes more.`);
  showBoxes(state.length <= MOST_BUTTONS ? state : new Uint8Array());
  const capacity = integer('capacity', 'The capacity', 1, Infinity);
  const steps = integer('steps', 'Steps', 0, MOST_STEPS);
  const eta = input('eta').value.trim() ? integer('eta', 'The energy i', 1, Infinity) : undefined;
  const boundary = input('boundary').value === 'open' ? 'open' : 'ring';

  const loads = input('loads').checked;
  const hasNumbers = loads || eta !== undefined;

  const states = [state];
  const countBoxes = (): number => states.length * states[states.length - 1].length;
  while (states.length <= steps) {
    states.push(step(states[states.length - 1], capacity, boundary));
    if (countBoxes() > (hasNumbers ? MOST_CIRCLES.withNumbers : MOST_BOXES))
      throw new Error(
        `That diagram is too large${hasNumbers ? ' to show numbers' : ''}: take fewer steps.`,
      );
  }
  const diagram = spaceTime(states, { capacity, boundary, eta, loads });
  if (hasNumbers || countBoxes() <= MOST_CIRCLES.plain) showCircles(diagram);
  else void showPixels(diagram);

  const { sizes, dual } = decompose(state, boundary);
  if (sizes.length === 0) return quiet('No solitons. Click a box to change it.');
  const cycle = boundary === 'ring' ? ` Period: ${period(state, capacity)} steps.` : '';
  return element(
    'p',
    {},
    `Solitons${dual ? ' of the empty boxes' : ''}: ${listSizes(sizes)}.${cycle}`,
  );
}

const complain = (error: unknown): void =>
  byId('content').replaceChildren(box('error', (error as Error).message));

function scatter(density: number): void {
  try {
    if (!(density >= 0 && density <= 1)) throw new Error('The density must be between 0 and 1.');
    setState(
      Uint8Array.from({ length: integer('sites', 'Sites', 1, MOST_SITES) }, () =>
        Number(Math.random() < density),
      ),
    );
  } catch (error) {
    complain(error);
  }
}

export function update(): void {
  try {
    byId('content').replaceChildren(draw());
    byId('diagram').hidden = byId('save').hidden = false;
  } catch (error) {
    complain(error);
    byId('diagram').hidden = byId('save').hidden = true;
  }
}

byId('explorer-form').oninput = update;
byId('explorer-form').onsubmit = (event) => event.preventDefault();
byId('random').onclick = () => scatter(Number(input('density').value || NaN));
byId('clear').onclick = () => scatter(0);
