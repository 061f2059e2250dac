/** Why a row that has an exact value cannot be compared with it, and what would cure that. */
import { toJson } from '@boxball/text';
import { adviseSites } from '../theory/ring/checks.js';
import { theoryOf } from '../theory/theory.js';
import type { Reason, Row } from './row.js';
import type { Schedule } from './schedule.js';

const FEWEST_SAMPLES = 128;
/** With fewer samples that carry a value, neither it nor its error bar is evidence. */
export const FEWEST_EVENTS = 25;
/** An allowance past this share of its quantity would hide a real error. */
const WIDEST_ALLOWANCE = 0.1;
/** The relative accuracy of the oracle. Smaller differences are rounding. */
const ACCURACY = 1e-9;

const CURES: Record<Reason, string> = {
  'no estimate': 'use more samples',
  'short ring': 'use a longer ring',
  'few samples': `use at least ${FEWEST_SAMPLES} samples`,
  'unknown allowance': 'the observable must say how far from its limit a run may lie',
  'wide allowance': 'measure at a later time',
  identity: 'both sides are 0, so there is nothing to test',
  'few events': 'use more samples, or in a tilt more moves',
};

type PlacedRow = Row & { readonly point?: object };

export function equalsExact({ value, exact }: Row): boolean {
  if (value === null || exact === null) return false;
  return Math.abs(value - exact) <= ACCURACY * Math.abs(value);
}

export function allowanceOf({ allowance, exactIs }: Row): number {
  return allowance ?? (exactIs === 'limit' ? Infinity : 0);
}

/** `scale` is the largest exact value of the row's quantity, in size. */
function reasonOf(row: Row, scale: number): Reason | undefined {
  const { value, error, exact, samples, events = Infinity } = row;
  if (exact === null) return undefined;
  if (row.sitesNeeded !== undefined) return 'short ring';
  if (samples < FEWEST_SAMPLES) return 'few samples';
  if (value === null || error === null)
    return events < FEWEST_EVENTS ? 'few events' : 'no estimate';
  if (value === 0 && error === 0 && exact === 0) return 'identity';
  const allowance = allowanceOf(row);
  if (allowance === Infinity) return 'unknown allowance';
  if (allowance > WIDEST_ALLOWANCE * scale) return 'wide allowance';
  if (events < FEWEST_EVENTS) return 'few events';
  // All samples gave the same. If a few, each one unit off, could close the gap, they may just be rare.
  const gap = equalsExact(row) ? 0 : Math.abs(value - exact) - allowance;
  return error === 0 && gap > 0 && gap * samples < FEWEST_EVENTS ? 'few events' : undefined;
}

/** For each row: why it is left out, or nothing if it can be compared or has no exact value. */
export function reasonsOf(rows: readonly PlacedRow[]): (Reason | undefined)[] {
  const keys = rows.map(({ point, observable, quantity }) => toJson([point, observable, quantity]));
  const scales = new Map<string, number>();
  rows.forEach(({ exact }, k) => {
    const size = exact !== null && Number.isFinite(exact) ? Math.abs(exact) : 0;
    scales.set(keys[k], Math.max(scales.get(keys[k]) ?? 0, size));
  });
  return rows.map((row, k) => reasonOf(row, scales.get(keys[k]) ?? 0));
}

function cureOf({ cure, sitesNeeded }: Row, reason: Reason): string {
  if (sitesNeeded !== undefined) return adviseSites(sitesNeeded);
  const isOfAllowance = reason === 'wide allowance' || reason === 'unknown allowance';
  return isOfAllowance && cure !== undefined ? cure : CURES[reason];
}

/** The rows, of which those that are left out have their `reason` and its `cure`. */
export function explain(rows: readonly Row[]): Row[] {
  const reasons = reasonsOf(rows);
  return rows.map((row, k) => {
    const reason = reasons[k];
    if (reason) return { ...row, reason, cure: cureOf(row, reason) };
    const { cure, ...withoutCure } = row;
    return cure === undefined ? row : withoutCure;
  });
}

/** What cures all of these rows, which have one reason. Of the rings that they need, the longest does. */
export function commonCure(rows: readonly Row[]): string {
  const longest = rows.reduce((most, { sitesNeeded = 0 }) => Math.max(most, sitesNeeded), 0);
  if (longest > 0) return adviseSites(longest);
  return [...new Set(rows.map(({ cure }) => cure))].join('; ');
}

/** The ring is too short for some rows of this observable, or every limit of a quantity has too wide an allowance. */
export function warnOfLeftOut(rows: readonly Row[], { setup, warnings }: Schedule): string[] {
  // Of a ring that its check has called too short it need not warn again.
  const { ring } = theoryOf(setup);
  const sitesAsked = Math.max(0, ...warnings.map((text) => ring.sitesAskedBy(text) ?? 0));
  const short = rows.filter(({ reason }) => reason === 'short ring');
  if (short.some(({ sitesNeeded = 0 }) => sitesNeeded > sitesAsked))
    return [`the ring is too short to compare ${short[0].quantity}: ${commonCure(short)}`];
  const limits = rows.filter(({ exactIs }) => exactIs === 'limit');
  const compared = new Set(limits.filter(({ reason }) => !reason).map(({ quantity }) => quantity));
  const lost = limits.filter(
    ({ reason, quantity }) => reason === 'wide allowance' && !compared.has(quantity),
  );
  if (lost.length === 0) return [];
  const names = [...new Set(lost.map(({ quantity }) => quantity))].join(' and ');
  return [`the allowance is too wide to compare ${names} with its limit: ${commonCure(lost)}`];
}
