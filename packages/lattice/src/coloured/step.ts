/** The dynamics on one state of any model, by its crystal with each box in turn. */
import { colouredEnergy, type Content } from '@boxball/crystal';
import type { Crystal } from '@boxball/crystal/internal';
import { InputError } from '../input-error.js';
import { requireAnyCapacity } from '../limits.js';
import { type Boundary, requireBoundary } from '../state.js';
import { ballsIn, onlyLetter } from './boxes.js';
import { periodicCarrier, periodicCarriers } from './periodic-carrier.js';

export interface Passage {
  readonly boxes: readonly Content[];
  /** The carrier just left of each site. */
  readonly carriers: readonly Content[];
}

/** On an open line it goes on until the carrier is empty. */
function carry(
  crystal: Crystal,
  given: readonly Content[],
  start: Content,
  boundary: Boundary,
): Passage {
  const empty = onlyLetter(0, crystal.box, crystal.colours);
  const boxes: Content[] = [];
  const carriers: Content[] = [];
  let carrier = start;
  for (let x = 0; x < given.length || (boundary === 'open' && ballsIn(carrier) > 0); x++) {
    carriers.push(carrier);
    [boxes[x], carrier] = crystal.pass(carrier, given[x] ?? empty);
  }
  return { boxes, carriers };
}

/** No soliton is longer than the ring, so that capacity acts as an infinite one. */
const bounded = ({ box }: Crystal, boxes: readonly Content[], capacity: number): number =>
  capacity === Infinity ? boxes.length * box : capacity;

export function passage(
  crystal: Crystal,
  boxes: readonly Content[],
  capacity: number,
  boundary: Boundary,
): Passage {
  requireAnyCapacity(capacity);
  requireBoundary(boundary);
  if (boxes.length === 0) throw new InputError('a state needs at least one site');
  const start =
    boundary === 'open'
      ? onlyLetter(0, capacity, crystal.colours)
      : periodicCarrier(boxes, bounded(crystal, boxes, capacity), 'this ring');
  return carry(crystal, boxes, start, boundary);
}

/** On a ring an unbounded carrier fills up with the commonest letter. */
export function requireBoundedLoad(boxes: readonly Content[]): void {
  const [empty, ...balls] = boxes[0].map((_, letter) =>
    boxes.reduce((sum, box) => sum + box[letter], 0),
  );
  if (balls.every((count) => count <= empty)) return;
  throw new InputError(
    'the current of an unbounded carrier does not exist on a ring with more balls of one colour than empty places: use a finite capacity',
  );
}

/** E_l is the same for all periodic carriers, so it exists where the evolution is not unique. */
export function energyOf(
  crystal: Crystal,
  boxes: readonly Content[],
  capacity: number,
  boundary: Boundary,
): number {
  requireAnyCapacity(capacity);
  requireBoundary(boundary);
  const sumOver = ({ carriers }: Passage): number =>
    boxes.reduce((sum, box, x) => sum + colouredEnergy(carriers[x], box), 0);
  if (boundary === 'open' || boxes.length === 0)
    return sumOver(passage(crystal, boxes, capacity, boundary));
  const [start] = periodicCarriers(boxes, bounded(crystal, boxes, capacity), 'this ring');
  return sumOver(carry(crystal, boxes, start, boundary));
}

/** E_k − E_(k−1) solitons have the size k or more. That number falls with k, so bisection finds where it does. */
export function solitonSizes(
  crystal: Crystal,
  boxes: readonly Content[],
  boundary: Boundary,
): number[] {
  const energies = new Map([[0, 0]]);
  function energy(k: number): number {
    const value = energies.get(k) ?? energyOf(crystal, boxes, k, boundary);
    energies.set(k, value);
    return value;
  }
  const atLeast = (k: number): number => energy(k) - energy(k - 1);
  function between(from: number, to: number): number[] {
    const count = atLeast(from) - atLeast(to);
    if (count === 0 || to === from + 1) return Array<number>(count).fill(from);
    const middle = Math.floor((from + to) / 2);
    return between(from, middle).concat(between(middle, to));
  }
  let beyond = 1;
  while (atLeast(beyond) > 0) beyond *= 2;
  return between(1, beyond);
}
