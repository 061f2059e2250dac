import { motionOf, type Quantity, crystalOf, type Setup, theoryOf } from '../../plugin-api.js';

export const hasEvenBoxes = (setup: Setup): boolean =>
  motionOf(setup).conservesSolitons && crystalOf(setup.model).box % 2 === 0;

/** Whether C(t) alternates for ever. It does in even boxes, unless a third letter spoils the parity. */
export function alternates(setup: Setup): boolean {
  const { colours, box } = crystalOf(setup.model);
  const letters = theoryOf(setup).scales?.chances.length ?? colours + 1;
  return hasEvenBoxes(setup) && setup.capacity !== box && letters <= 2;
}

/** With an even box C(t) may alternate, so the mean of two consecutive times gets a row, at the earlier of them. */
export function pairMeans(rows: readonly Quantity[], setup: Setup): Quantity[] {
  if (!hasEvenBoxes(setup)) return [];
  const correlations = rows.filter(({ quantity }) => quantity === 'correlation');
  const byTime = new Map(correlations.map(({ at, value }) => [at?.t ?? 0, value]));
  return [...byTime].flatMap(([t, value]) => {
    const next = byTime.get(t + 1);
    return next === undefined
      ? []
      : [{ quantity: 'pair-mean', at: { t }, value: (value + next) / 2 }];
  });
}

/** Whether a run measures after time 0, but at no two consecutive times. */
export function lacksPair({ options, steps }: Setup<{ times?: number[] | 'all' }>): boolean {
  if (options.times === 'all') return false;
  const listed = new Set(options.times ?? [0, steps]);
  return [...listed].some((t) => t > 0) && ![...listed].some((t) => listed.has(t + 1));
}
