import { OptionError } from '@boxball/observables';
import { type Path } from '@boxball/observables/internal';
import { quote, suggest } from '@boxball/text';
import { speltAsIn } from './spellings.js';

/** A text that names no place in a config. Its problem is a whole sentence. */
export class PathError extends OptionError {}

export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function splitPath(text: string): string[] {
  return text.replace(/\[(\d+)\]/g, '.$1').split('.');
}

function nameOf(entry: unknown): unknown {
  return isMapping(entry) ? (entry.id ?? entry.use) : entry;
}

/**
 * The path that a text such as `dynamics.capacity` names in a config. An entry of a list goes by
 * its position, `observables[0].m`, or by its id, `observables.transfer.solitons`.
 */
export function parsePath(text: string, config: unknown): Path {
  const path: (string | number)[] = [];
  for (const key of splitPath(text)) {
    const parent = valueAt(config, path);
    if (key === '' || (!Array.isArray(parent) && key in Object.prototype)) {
      throw new PathError([], `${quote(text)} is not a path such as dynamics.capacity`);
    }
    if (!Array.isArray(parent)) {
      path.push(speltAsIn(parent, key));
      continue;
    }
    const names = parent.map((entry) => String(nameOf(entry)));
    const index = /^\d+$/.test(key) ? Number(key) : names.indexOf(key);
    if (!(index in parent)) {
      const hint = suggest(key, names);
      throw new PathError([], `${quote(text)} names no entry of ${path.join('.')}: ${hint}`);
    }
    path.push(index);
  }
  return path;
}

/** The path with its last key as `root` spells it. */
export function respelt(root: unknown, path: Path): Path {
  const key = path.at(-1);
  return typeof key === 'string'
    ? path.with(-1, speltAsIn(valueAt(root, path.slice(0, -1)), key))
    : path;
}

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce((node, key) => (node as Record<string, unknown> | undefined)?.[key], root);
}

/** A copy of `root` with `value` at `path`. */
export function withValue(root: unknown, path: Path, value: unknown): unknown {
  if (path.length === 0) return value;
  const [key, ...rest] = path;
  if (Array.isArray(root)) return root.with(Number(key), withValue(root[Number(key)], rest, value));
  // A bare name is short for { use: name }.
  const mapping = isMapping(root) ? root : typeof root === 'string' ? { use: root } : {};
  return { ...mapping, [key]: withValue((mapping as Record<string, unknown>)[key], rest, value) };
}

export function without(mapping: object, ...keys: string[]): Record<string, unknown> {
  return Object.fromEntries(Object.entries(mapping).filter(([key]) => !keys.includes(key)));
}

export function startsWith(path: Path, prefix: Path): boolean {
  return prefix.every((key, depth) => String(key) === String(path[depth]));
}
