/** Where `transfer` counts, and the counts there. */
import {
  carried,
  current,
  type Field,
  type FieldValues,
  type Frame,
  OptionError,
  crystalOf,
  type Setup,
  shift,
  site,
  traitsOf,
} from '../../plugin-api.js';
import { addTo } from '../column-arithmetic.js';
import type { TransferSetup } from './options.js';

/** The link of the rows with this x. Without one it is the ring's seam. */
export function linkOf(setup: Setup, x?: number): number {
  return x === undefined ? 0 : (traitsOf(setup).origin ?? 0) + x;
}

/** How far each link has moved by time t. Adding 0 turns −0 into 0. */
export const movedBy = ({ options }: TransferSetup, t: number): number =>
  Math.round((options.speed ?? 0) * t) + 0;

export function requireLinks(setup: TransferSetup): void {
  const { x = [], charge, colour } = setup.options;
  const origin = linkOf(setup, 0);
  const off = x.findIndex((place) => origin + place < 0 || origin + place >= setup.sites);
  if (off >= 0)
    throw new OptionError(
      ['x', off],
      `is ${x[off]}, which is off the ring: its links are ${-origin} to ${setup.sites - 1 - origin}`,
    );
  const { colours } = crystalOf(setup.model);
  if (charge && charge.length !== colours)
    throw new OptionError(
      ['charge'],
      `has ${charge.length} entries, but lattice.colours is ${colours}: give one for each colour`,
    );
  if (charge && colour !== undefined)
    throw new OptionError(['charge'], 'cannot stand beside colour: give one of them', 'key');
}

/** Something that is conserved, as a sum of densities with their currents. */
type Conserved = Parameters<FieldValues['transfer']>[0];

export function ballsOf({ options: { colour, charge } }: TransferSetup): Conserved {
  const parts = charge?.map((factor, k) => ({ factor, colour: k + 1 })) ?? [{ factor: 1, colour }];
  return parts.map((part) => ({
    factor: part.factor,
    density: site(0, part),
    flow: carried(part),
  }));
}

export function solitonsOf({ capacity }: Setup): Conserved {
  return [{ factor: 1, density: shift(current(1, 1), 1), flow: current(capacity, 1) }];
}

/** For each link x of the unrolled ring: Σ field over the sites from 0 up to x. Before link 0 it is negative. */
function sumsUpTo(frame: Frame, field: Field, links: readonly number[]): Float64Array[] {
  const { sites } = frame.evolution;
  const laps = links.map((x) => Math.floor(x / sites));
  const rests = links.map((x, n) => x - laps[n] * sites);
  const ends = laps.some((lap) => lap !== 0) ? [0, sites] : [0];
  const edges = [...new Set([...ends, ...rests])].sort((a, b) => a - b);
  const sums = [new Float64Array(frame.size), ...frame.totals([field], edges)];
  for (let n = 2; n < sums.length; n++) addTo(sums[n], 1, sums[n - 1]);
  const byEdge = new Map(edges.map((edge, n) => [edge, sums[n]]));
  return rests.map((rest, n) => {
    const within = byEdge.get(rest) as Float64Array;
    return laps[n] === 0 ? within : addTo(within.slice(), laps[n], sums[sums.length - 1]);
  });
}

/** For each part of what is conserved, and each link: how much lies between link 0 and it. */
export type Contents = readonly (readonly Float64Array[])[];

export function contentsOf(frame: Frame, conserved: Conserved, links: readonly number[]): Contents {
  return links.every((x) => x === 0)
    ? []
    : conserved.map(({ density }) => sumsUpTo(frame, density, links));
}

/** What has crossed each link on its way to `links`: what has crossed link 0, less what has stayed between the two. */
export function countsAt(
  frame: Frame,
  conserved: Conserved,
  links: readonly number[],
  before: Contents,
): Float64Array[] {
  const now = contentsOf(frame, conserved, links);
  const flows = conserved.map(({ flow }) => frame.flow(flow));
  const isPlain =
    now.length === 0 && before.length === 0 && conserved.length === 1 && conserved[0].factor === 1;
  if (isPlain) return links.map(() => flows[0]);
  return links.map((_, link) => {
    const count = new Float64Array(frame.size);
    conserved.forEach(({ factor }, part) => {
      addTo(count, factor, flows[part]);
      if (before.length > 0) addTo(count, factor, before[part][link]);
      if (now.length > 0) addTo(count, -factor, now[part][link]);
    });
    return count;
  });
}
