import { closest, distance } from 'fastest-levenshtein';

/** The one of `names` that `name` is likely a slip for, if any is near enough. */
export function intendedName(name: string, names: readonly string[]): string | undefined {
  const typed = name.toLowerCase();
  const nearest = names.find((valid) => valid.toLowerCase() === typed) ?? closest(typed, names);
  return distance(typed, nearest) <= Math.max(1, nearest.length / 3) ? nearest : undefined;
}

/** How to mend `density:0.3`, which YAML takes for one word. Nothing for any other text. */
export function missingSpace(text: string): string | undefined {
  const [, key] = /(?:^|[\s{,])([a-z][\w.[\]-]*):\S/i.exec(text.slice(0, 200)) ?? [];
  return key && `put a space after "${key}:"`;
}

/** How to mend a name that is not among `names`: the nearest one, or all if none is near. */
export function suggest(name: string, names: readonly string[]): string {
  if (names.length === 0) return 'none is expected here';
  const intended = intendedName(name, names);
  if (intended !== undefined) return `did you mean "${intended}"?`;
  const typed = name.toLowerCase();
  const nearest = names.find((valid) => valid.toLowerCase() === typed) ?? closest(typed, names);
  const longer = typed.length > 2 ? names.filter((valid) => valid.includes(typed)) : [];
  if (longer.length > 0) return `did you mean "${longer.join('" or "')}"?`;
  return `the nearest is "${nearest}"; valid are ${names.join(', ')}`;
}

/** A value from a config as its author would recognize it, cut short and on one line. */
export function quote(value: unknown): string {
  if (value === null || value === undefined) return 'nothing';
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'object') return 'a mapping';
  if (typeof value !== 'string') return String(value).replace('Infinity', 'inf');
  return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
}
