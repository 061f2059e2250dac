/** `color` works wherever `colour` does. A checked config has the British spelling. */
import { OptionError } from '@boxball/observables';

const PAIRS = [
  ['colour', 'color'],
  ['colours', 'colors'],
];

/** The key as this mapping spells it. */
export function speltAsIn(mapping: unknown, key: string): string {
  const has = (name: string): boolean =>
    (mapping as Record<string, unknown> | undefined)?.[name] !== undefined;
  return has(key) ? key : (PAIRS.find((pair) => pair.includes(key))?.find(has) ?? key);
}

/** Leaves alone a key that is itself `known`, as a plugin's own option may be. */
export function inBritish<Mapping extends Record<string, unknown>>(
  mapping: Mapping,
  known: readonly string[],
): Mapping {
  const renamed = Object.entries(mapping).map(([key, value]) => {
    const british = PAIRS.find(([, american]) => american === key)?.[0];
    if (!british || known.includes(key) || !known.includes(british)) return [key, value];
    if (mapping[british] === undefined) return [british, value];
    throw new OptionError([key], `is another spelling of ${british}: give one of them`, 'key');
  });
  return Object.fromEntries(renamed);
}
