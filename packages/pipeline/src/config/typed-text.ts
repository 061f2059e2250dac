import { z } from 'zod';
import { isMapping } from './paths.js';

/** `written`, with what was typed in place of each number that a validator made `parsed` text of. */
function restore(written: unknown, typed: unknown, parsed: unknown): unknown {
  if (typeof written === 'number') return typeof [parsed].flat()[0] === 'string' ? typed : written;
  if (Array.isArray(written) && Array.isArray(typed) && Array.isArray(parsed))
    return written.map((item, k) => restore(item, typed[k], parsed[k]));
  if (!isMapping(written) || !isMapping(typed) || !isMapping(parsed)) return written;
  return Object.fromEntries(
    Object.entries(written).map(([key, item]) => [key, restore(item, typed[key], parsed[key])]),
  );
}

/** YAML takes `1.` and `1.10` for numbers. An option that takes text gets them as they were typed. */
export function keepTypedText(
  entry: Record<string, unknown>,
  typed: unknown,
  shape: z.ZodRawShape,
): Record<string, unknown> {
  if (typed === entry || !isMapping(typed)) return entry;
  const options = Object.entries(entry).map(([name, written]) => {
    if (!Object.hasOwn(shape, name)) return [name, written];
    const plain = z.safeParse(shape[name], written);
    const { data } = plain.success ? plain : z.safeParse(shape[name], typed[name]);
    return [name, restore(written, typed[name], data)];
  });
  return Object.fromEntries(options);
}
