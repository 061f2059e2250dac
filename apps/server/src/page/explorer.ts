/** One state, which users draw, and its trajectory. */
import { type Automaton, decompose, period, type State } from '@boxball/lattice';
import { ballColour, groupBy } from '@boxball/report/internal';
import { asCircles, asPixels, type Picture } from './diagram-picture.js';
import { box, byId, element, input, quiet } from './dom.js';
import { changeDynamics, form, keepForm, openForm } from './explorer-form.js';
import {
  captionOf,
  diagramOf,
  hasNumbers,
  integer,
  type Journey,
  MOST_SITES,
  readJourney,
  readModel,
} from './journey.js';

/** So many boxes are drawn as circles. Larger diagrams are pixels, unless they have numbers. */
const MOST_CIRCLES = 10_000;
const MOST_BUTTONS = 400;
const MOST_LISTED = 20;
const SMALLEST_SCALE = 0.4;

/** The state as it was before Sites was changed. Typing 100 there passes through 1, which must lose no ball. */
let uncut: State | undefined;

const complain = (error: unknown): void =>
  byId('content').replaceChildren(box('error', (error as Error).message));

/** Gives the state field what `make` returns. */
function setState(make: (model: Automaton) => State): void {
  try {
    const model = readModel();
    input('state').value = model.format(make(model)).replaceAll('0', '.');
    void update();
  } catch (error) {
    complain(error);
  }
}

const countLetters = (model: Automaton): number =>
  integer('sites', 'Sites', 1, MOST_SITES) * model.box;

function scatter(density: number): void {
  uncut = undefined;
  setState((model) => {
    if (!(density >= 0 && density <= 1)) throw new Error('The density must be between 0 and 1.');
    return Uint8Array.from({ length: countLetters(model) }, () =>
      Math.random() < density ? Math.ceil(model.colours * (1 - Math.random())) : 0,
    );
  });
}

function resize(model: Automaton): State {
  const letters = (uncut ??= model.parse(input('state').value));
  return Uint8Array.from({ length: countLetters(model) }, (_, k) => letters[k] ?? 0);
}

/** A click gives a place its next colour. The places are one stop for the Tab key, and the arrow keys move among them. */
function showBoxes(state: State, model: Automaton): void {
  const boxes = byId('boxes');
  const before = [...boxes.children].indexOf(document.activeElement as Element);
  const sizes = Array.from({ length: model.colours }, (_, k) => k + 1);
  const buttons = Array.from(state, (ball, k) => {
    const button = element('button', {
      type: 'button',
      className: model.box > 1 && k % model.box === 0 ? 'first' : '',
      ariaLabel: `Box ${Math.floor(k / model.box)}${model.box > 1 ? `, place ${k % model.box}` : ''}`,
      ariaPressed: String(ball > 0),
      tabIndex: k === Math.max(0, before) ? 0 : -1,
      onclick() {
        uncut = undefined;
        setState(() => state.with(k, (ball + 1) % (model.colours + 1)));
      },
      onkeydown: ({ key }) =>
        void buttons[k + Number(key === 'ArrowRight') - Number(key === 'ArrowLeft')]?.focus(),
    });
    if (model.colours > 1) button.style.color = ballColour({ rows: [], sizes }, ball);
    return button;
  });
  boxes.replaceChildren(...buttons);
  buttons[before]?.focus();
}

function showPicture({ url, format, width }: Picture, caption: readonly string[]): void {
  const image = byId<HTMLImageElement>('diagram');
  Object.assign(image, {
    src: url,
    alt: caption.join('; '),
  });
  // It shrinks to fit the window, but a long ring scrolls before its circles become too small to see.
  image.style.minWidth = format === 'svg' ? `${Math.round(SMALLEST_SCALE * width)}px` : '';
  Object.assign(byId('save'), { href: url, download: `${input('dynamics').value}.${format}` });
}

function listSizes(sizes: readonly number[]): string {
  const sorted = sizes.toSorted((a, b) => b - a);
  if (sorted.length <= MOST_LISTED) return sorted.join(', ');
  return groupBy(sorted, String)
    .map((alike) => `${alike.length} of size ${alike[0]}`)
    .join(', ');
}

function describeSolitons({ model, state, capacity = 1, boundary, rule }: Journey): HTMLElement {
  if (rule || model.colours * model.box > 1) return quiet('Click a box to change it.');
  const { sizes, dual } = decompose(state, boundary);
  if (sizes.length === 0) return quiet('No solitons. Click a box to change it.');
  const cycle = boundary === 'ring' ? ` Period: ${period(state, capacity)} steps.` : '';
  return element(
    'p',
    {},
    `Solitons${dual ? ' of the empty boxes' : ''}: ${listSizes(sizes)}.${cycle}`,
  );
}

async function draw(): Promise<void> {
  const model = readModel();
  const state = model.parse(input('state').value);
  const sites = state.length / model.box;
  if (sites > MOST_SITES)
    throw new Error(`The explorer takes ${MOST_SITES} sites at most; boxball evolve takes more.`);
  if (!uncut) input('sites').value = String(sites);
  showBoxes(state.length <= MOST_BUTTONS ? state : new Uint8Array(), model);
  const journey = readJourney(model, state);
  const { diagram, warnings } = await diagramOf(journey);
  const caption = captionOf(journey);
  const boxes = diagram.rows.reduce((sum, row) => sum + ('boxes' in row ? row.boxes.length : 0), 0);
  const isSmall = hasNumbers(journey) || boxes <= MOST_CIRCLES;
  showPicture(isSmall ? asCircles(diagram, caption) : await asPixels(diagram, caption), caption);
  const notes = warnings.map((warning) => box('warning', warning));
  byId('content').replaceChildren(describeSolitons(journey), ...notes);
}

let drawing = Promise.resolve();
let changes = 0;

/** One drawing is made at a time, and of those that wait only the last. */
function update(): Promise<void> {
  const own = ++changes;
  keepForm();
  return (drawing = drawing.then(async () => {
    if (own !== changes) return;
    const isDrawn = await draw().then(() => true, complain);
    byId('diagram').hidden = byId('save').hidden = !isDrawn;
  }));
}

export async function openExplorer(): Promise<void> {
  await openForm();
  await update();
}

form.oninput = ({ target }) => {
  const { id } = target as HTMLElement;
  if (id === 'sites') return setState(resize);
  uncut = undefined;
  if (id === 'dynamics') changeDynamics();
  return update();
};
form.onsubmit = (event) => event.preventDefault();
byId('random').onclick = () => scatter(Number(input('density').value || NaN));
byId('clear').onclick = () => scatter(0);
