/** One state's trajectory, computed here in the browser. */
import { decompose, formatState, parseState, period, type State, step } from '@boxball/lattice';
import { diagramSvg, spaceTime } from '@boxball/report/internal';
import { box, byId, element, input, quiet } from './dom.js';

const MOST_SITES = 400;
const MOST_STEPS = 200;
const MOST_BOXES = 40_000;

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

function draw(): HTMLElement {
  const state = parseState(input('state').value);
  if (state.length > MOST_SITES)
    throw new Error(`The explorer takes ${MOST_SITES} sites at most; boxball evolve takes more.`);
  showBoxes(state);
  const capacity = integer('capacity', 'The capacity', 1, Infinity);
  const steps = integer('steps', 'Steps', 0, MOST_STEPS);
  const eta = input('eta').value.trim() ? integer('eta', 'The energy i', 1, Infinity) : undefined;
  const boundary = input('boundary').value === 'open' ? 'open' : 'ring';

  const states = [state];
  while (states.length <= steps) {
    states.push(step(states[states.length - 1], capacity, boundary));
    if (states.length * states[states.length - 1].length > MOST_BOXES)
      throw new Error('That diagram is too large: take fewer steps.');
  }
  const svg = diagramSvg(
    spaceTime(states, { capacity, boundary, eta, loads: input('loads').checked }),
    'Space-time diagram',
  );
  // It shrinks to fit the window, but a long ring scrolls before its boxes become too small to see.
  const width = Number(/width="(\d+)"/.exec(svg)?.[1]);
  byId('diagram').style.minWidth = `${Math.round(SMALLEST_SCALE * width)}px`;
  byId<HTMLImageElement>('diagram').src = `data:image/svg+xml,${encodeURIComponent(svg)}`;

  const { sizes, dual } = decompose(state, boundary);
  if (sizes.length === 0) return quiet('No solitons. Click a box to change it.');
  const cycle = boundary === 'ring' ? ` Period: ${period(state, capacity)} steps.` : '';
  return element(
    'p',
    {},
    `Solitons${dual ? ' of the empty boxes' : ''}: ${sizes.toSorted((a, b) => b - a).join(', ')}.${cycle}`,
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
    byId('diagram').hidden = false;
  } catch (error) {
    complain(error);
    byId('diagram').hidden = true;
  }
}

byId('explorer-form').oninput = update;
byId('explorer-form').onsubmit = (event) => event.preventDefault();
byId('random').onclick = () => scatter(Number(input('density').value || NaN));
byId('clear').onclick = () => scatter(0);
