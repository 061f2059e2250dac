/** From the explorer's form to its diagram. T_l is computed here in the browser, and any other dynamics by the server. */
import {
  type Automaton,
  automaton,
  type Boundary,
  describeModel,
  LIMITS,
  type State,
} from '@boxball/lattice';
import { type Diagram, spaceTime } from '@boxball/report/internal';
import type { Trajectory } from '../trajectory.js';
import { post } from './api.js';
import { byId, input } from './dom.js';

export const MOST_SITES = 2000;
const MOST_STEPS = 1000;
/** An open line grows. Numbers are written in fewer boxes. */
const MOST_BOXES = { plain: 4e6, withNumbers: 40_000 };

export function integer(id: string, name: string, min: number, max: number): number {
  const text = input(id).value.trim();
  const value = /^(inf|∞)/i.test(text) ? Infinity : /^\d+$/.test(text) ? Number(text) : NaN;
  if (value >= min && value <= max) return value;
  throw new Error(
    `${name} must be a whole number from ${min} ${max === Infinity ? 'on, or inf' : `to ${max}`}.`,
  );
}

export const readModel = (): Automaton =>
  automaton({
    colours: integer('colours', 'Colours', 1, LIMITS.colours),
    box: integer('box', 'Balls in a box', 1, LIMITS.box),
  });

export interface Journey {
  readonly model: Automaton;
  readonly state: State;
  /** A rule may need none. */
  readonly capacity?: number;
  readonly steps: number;
  readonly boundary: Boundary;
  readonly eta?: number;
  readonly loads: boolean;
  /** Missing under T_l. */
  readonly rule?: { readonly dynamics: string; readonly set: string[]; readonly seed: number };
}

export function readJourney(model: Automaton, state: State): Journey {
  const dynamics = input('dynamics').value;
  const options = [...byId('options').querySelectorAll('input')].filter(({ value }) =>
    value.trim(),
  );
  const set = options.map(({ name, value }) => `${name}=${value.trim()}`);
  const rule =
    dynamics === 'box-ball'
      ? undefined
      : { dynamics, set, seed: integer('seed', 'The seed', 0, 2 ** 32) };
  // η is that of T_l under any dynamics.
  const hasCapacity = !rule || (input('capacity').value + input('eta').value).trim() !== '';
  return {
    model,
    state,
    capacity: hasCapacity ? integer('capacity', 'The capacity', 1, Infinity) : undefined,
    steps: integer('steps', 'Steps', 0, MOST_STEPS),
    boundary: input('boundary').value === 'open' ? 'open' : 'ring',
    eta: input('eta').value.trim() ? integer('eta', 'The energy i', 1, Infinity) : undefined,
    loads: input('loads').checked,
    rule,
  };
}

export const hasNumbers = ({ loads, eta }: Journey): boolean => loads || eta !== undefined;

function requireFewBoxes(journey: Journey, count: number): void {
  if (count <= (hasNumbers(journey) ? MOST_BOXES.withNumbers : MOST_BOXES.plain)) return;
  throw new Error(
    `That diagram is too large${hasNumbers(journey) ? ' to show numbers' : ''}: take fewer steps.`,
  );
}

/** What the diagram shows, in two lines. */
export function captionOf({
  model,
  state,
  capacity,
  steps,
  boundary,
  eta,
  rule,
}: Journey): string[] {
  const spell = (n: number): string => (n === Infinity ? '∞' : String(n));
  const motion = [
    rule?.dynamics ?? 'box-ball',
    ...(rule?.set ?? []),
    capacity !== undefined && `capacity ${spell(capacity)}`,
    rule && `seed ${rule.seed}`,
    eta !== undefined && `η of the energy ${spell(eta)} under T_${spell(capacity ?? 1)}`,
  ];
  const place = [
    `${boundary === 'ring' ? 'ring' : 'open line'} of ${state.length / model.box} sites`,
    model.colours * model.box > 1 && describeModel(model),
    `t = 0 to ${steps}, downwards`,
  ];
  return [motion, place].map((parts) => parts.filter(Boolean).join(', '));
}

export async function diagramOf(
  journey: Journey,
): Promise<{ diagram: Diagram; warnings: string[] }> {
  const { model, state, capacity = 1, steps, boundary, loads, rule } = journey;
  const { colours, box } = model;
  requireFewBoxes(journey, (steps + 1) * state.length);
  const options = { ...journey, capacity, model: colours * box > 1 ? model : undefined };
  if (rule) {
    if (boundary === 'open') throw new Error(`An open line is not built for ${rule.dynamics}.`);
    const asked = { ...rule, state: model.format(state), steps, colours, box, loads };
    const body = JSON.stringify({ ...asked, capacity: journey.capacity?.toString() });
    const { states, loads: carried, warnings } = await post<Trajectory>('api/evolve', body);
    return { diagram: spaceTime(states.map(model.parse), { ...options, carried }), warnings };
  }
  const states = [state];
  for (let now = state; states.length <= steps; states.push(now)) {
    now = model.step(now, capacity, boundary);
    requireFewBoxes(journey, states.length * now.length);
  }
  return { diagram: spaceTime(states, options), warnings: [] };
}
