/** The names of the coordinates that every run has. Those of an observable's own come with its figure styles. */
import type { FigureStyle } from '@boxball/pipeline/internal';
import { ownValue } from '../text/csv.js';

const COORDINATES: Record<string, [axis: string, symbol: string]> = {
  'dynamics.capacity': ['capacity n of the evolution Tₙ', 'capacity'],
  'dynamics.steps': ['time t', 't'],
  'state.density': ['ball density p', 'p'],
  'state.a': ['a', 'a'],
  'state.z': ['z', 'z'],
  'lattice.sites': ['sites L', 'L'],
  'tilt.lambda': ['tilt λ', 'λ'],
  'prepare.steps': ['steps before time 0', 'prepared'],
  'dynamics.miss': ['chance of a miss', 'miss'],
  t: ['time t', 't'],
};

export function axisLabel(coordinate: string, { coordinates = {} }: FigureStyle): string {
  return ownValue(coordinates, coordinate) ?? ownValue(COORDINATES, coordinate)?.[0] ?? coordinate;
}

export function symbolOf(coordinate: string): string {
  return ownValue(COORDINATES, coordinate)?.[1] ?? coordinate;
}
