import type { ExactValue, Quantity } from '../plugins/observable.js';

/** With fewer samples that count, a mean of weights is too low and its error bar too small. */
const FEWEST_EVENTS = 100;

/** A quantity's `events` and `warning`, given what the theory says of how rare the samples that count are. */
export function allowForRarity(
  { quantity, at = {}, events, warning }: Quantity,
  samples: number,
  exact?: ExactValue,
): Pick<Quantity, 'events' | 'warning'> {
  if (exact?.rarity === undefined) return { events: exact?.events ?? events, warning };
  const expected = samples / exact.rarity;
  const place = Object.entries(at).map(([name, value]) => ` at ${name} = ${value}`);
  if (expected < Math.min(samples / 2, FEWEST_EVENTS)) {
    warning ??=
      `${quantity}${place.join()} depends on samples too rare for a run of this size, ` +
      'so it is biased and its error bar is too small';
  }
  return { events: Math.min(events ?? Infinity, expected), warning };
}
