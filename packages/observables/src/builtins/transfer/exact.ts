/** The questions that `transfer` puts to the theory. */
import { type At, type ExactValue, type ScoreFacts, theoryOf } from '../../plugin-api.js';
import { ballsOf, linkOf, movedBy } from './links.js';
import type { TransferSetup } from './options.js';

export function transferExact(
  row: { readonly quantity: string; readonly at: At },
  setup: TransferSetup,
): ExactValue | undefined {
  const { t = setup.steps } = row.at;
  const { charge, colour, x, speed, times } = setup.options;
  const crossing = { link: linkOf(setup, row.at.x), moved: movedBy(setup, t), t };
  const { derive, counts, profiles, carrier } = theoryOf(setup);
  const ofColour = (colour?: number): ExactValue | undefined =>
    theoryOf(setup, { colour }).counts.exact(row, crossing);

  function fromFormulas(): ExactValue | undefined {
    // In an uneven state, a config that says nothing of where to count keeps the rows that it has always had.
    if (!(x ?? times) && speed === undefined && profiles && !carrier) return undefined;
    if (!charge) return ofColour(colour);
    // Of a charge only the mean follows from the colours.
    if (row.quantity !== 'c1') return undefined;
    const means = charge.map((_, k) => ofColour(charge.length > 1 ? k + 1 : undefined));
    if (!means.every((mean) => mean !== undefined)) return undefined;
    const value = means.reduce((sum, mean, k) => sum + charge[k] * mean.value, 0);
    return { ...means[0], value, spread: undefined };
  }

  if (row.quantity.includes('soliton')) return fromFormulas();
  return derive(
    ({ transfer }) => counts.ofLaw(row, transfer(ballsOf(setup), crossing), t),
    fromFormulas,
  );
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
