/** Values that are worked out when they are first needed, and then kept. */
import { attempt } from './domain.js';

/** What a map holds under a key. If that is nothing yet, it gets what `compute` gives. */
export function cached<Key, T>(
  known: Pick<Map<Key, T>, 'has' | 'get'> & { set(key: Key, value: T): unknown },
  key: Key,
  compute: () => T,
): T {
  if (!known.has(key)) known.set(key, compute());
  return known.get(key) as T;
}

/** `compute` once. Where it has no answer there is nothing. */
export function once<T>(compute: () => T): () => T | undefined {
  let known: [T | undefined] | undefined;
  return () => (known ??= [attempt(compute)])[0];
}

/** An object with a value for each of these functions, which is called `once`, when that is read. */
export function lazily<T>(values: { [Name in keyof T]: () => T[Name] }): Partial<T> {
  const object = {};
  for (const [name, compute] of Object.entries<() => unknown>(values))
    Object.defineProperty(object, name, { get: once(compute), enumerable: true });
  return object;
}
