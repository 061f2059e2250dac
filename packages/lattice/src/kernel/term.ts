import type { Planes } from '@boxball/circuit';
import { currentGates } from '@boxball/crystal';
import type { Field } from '../field.js';
import type { CarrierTree, Crossing, Row } from './carrier-tree.js';

/** A field whose carriers have found their places in a tree. */
export interface Term {
  /** Equal for terms that compile to the same gates in the same tree. */
  readonly key: string;
  readonly largest: number;
  planes(crossing: Crossing): Planes;
}

/** How the capacities of a field become finite ones, for the batch at hand. */
export interface Capacities {
  /** The capacity of a carrier with the same load. */
  ofLoad(capacity: number): number;
  /** Whether, as an index of η̂, this capacity acts as ∞ does. */
  isUnbounded(capacity: number): boolean;
}

function loadTerm(tree: CarrierTree, row: Row, capacity: number): Term {
  const { id } = tree.carry(row, capacity);
  return { key: `load ${id}`, largest: capacity, planes: ({ loads }) => loads[id] };
}

export function siteTerm({ id }: Row): Term {
  return { key: `site ${id}`, largest: 1, planes: ({ sites }) => [sites[id]] };
}

/** η̂^(l)_i for finite l and i. */
export function currentTerm(tree: CarrierTree, row: Row, l: number, i: number): Term {
  const first = tree.carry(row, l);
  const second = tree.carry(first, i);
  return {
    key: `current ${second.id}`,
    largest: Math.min(l, i),
    planes: ({ loads }) => currentGates(loads[first.id], loads[second.id], i),
  };
}

/** Adds to `tree` the carriers that `field` needs when it is read on `row`. */
export function placeField(
  field: Field,
  tree: CarrierTree,
  row: Row,
  capacities: Capacities,
): Term {
  if (field.op === 'site') return siteTerm(row);
  const { l, i } = field;
  if (!capacities.isUnbounded(Math.max(l, i))) return currentTerm(tree, row, l, i);
  return loadTerm(tree, row, capacities.ofLoad(Math.min(l, i)));
}
