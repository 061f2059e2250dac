/** The questions that `transfer` puts to the theory. */
import {
  type At,
  type ExactValue,
  type FieldValues,
  type ScoreFacts,
  theoryOf,
} from '../../plugin-api.js';
import { ballsOf, linkOf, movedBy, type TransferSetup } from './links.js';

interface Asked {
  readonly quantity: string;
  readonly at: At;
}

type Crossing = Parameters<FieldValues['transfer']>[1];

export function transferExact(row: Asked, setup: TransferSetup): ExactValue | undefined {
  const { t = setup.steps, x } = row.at;
  const crossing = { link: linkOf(setup, x), moved: movedBy(setup, t), t };
  const { derive, counts } = theoryOf(setup);
  const known = (): ExactValue | undefined => fromFormulas(row, setup, crossing);
  if (row.quantity.includes('soliton')) return known();
  const fromChain = ({ transfer }: FieldValues): ExactValue | number | undefined =>
    counts.ofLaw(row, transfer(ballsOf(setup), crossing), t);
  return derive(fromChain, known);
}

function fromFormulas(
  row: Asked,
  setup: TransferSetup,
  crossing: Crossing,
): ExactValue | undefined {
  const { charge, x, speed, times } = setup.options;
  // In an uneven state, a config that says nothing of where to count keeps the rows that it has always had.
  if (!(x ?? times) && speed === undefined && theoryOf(setup).profiles && !theoryOf(setup).carrier)
    return undefined;
  const ofColour = (colour?: number): ExactValue | undefined =>
    theoryOf(setup, { colour }).counts.exact(row, crossing);
  if (!charge) return ofColour(setup.options.colour);

  // Of a charge only the mean follows from the colours.
  if (row.quantity !== 'c1') return undefined;
  const means = charge.map((_, k) => ofColour(charge.length > 1 ? k + 1 : undefined));
  if (!means.every((mean) => mean !== undefined)) return undefined;
  const value = means.reduce((sum, mean, k) => sum + charge[k] * mean.value, 0);
  return { ...means[0], value, spread: undefined };
}

export function transferFacts(setup: TransferSetup, lambda: number): ScoreFacts {
  const { score = 'balls', charge, x } = setup.options;
  const t = setup.steps;
  const crossing = { link: linkOf(setup, x?.[0]), moved: movedBy(setup, t), t };
  // The moves are planned for the colour that the tilt changes most.
  const factors = (score === 'balls' && charge) || [1];
  const strongest = factors.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  const facts = theoryOf(setup, setup.options).counts.asScore(crossing, strongest * lambda, score);
  if (!charge) return facts;
  return { ...facts, shift: Math.abs(strongest) * (facts.shift ?? 0), exact: undefined };
}
