import { builtIns, OptionError, type Registry } from '@boxball/observables';
import { decodeText, readPoints } from '@boxball/text';
import { override, placed, withoutKeys } from './overrides.js';
import { isMapping, valueAt } from './paths.js';
import { plainSource, type Source } from './source.js';

/** Gives the bytes of a file that a config names, or throws with the reason. */
export type FileReader = (path: string) => Uint8Array;

/** What `read` makes of the file that a config names `at` some place, in place of `what` it holds. */
export function readNamedFile<T>(
  { file, at, what }: { file: string; at: (string | number)[]; what: string },
  read: (text: string) => T,
  readFile?: FileReader,
): T {
  if (!readFile) throw new OptionError(at, `is not allowed here: give ${what} itself`);
  try {
    return read(decodeText(readFile(file)));
  } catch (error) {
    throw new OptionError(at, `cannot be used: ${(error as Error).message}`);
  }
}

/** For each state that takes a `file`: the option that it stands for, and how its text becomes that. */
const CONTENTS = new Map<unknown, { key: string; read(text: string): unknown }>([
  ['fixed', { key: 'pattern', read: (text) => text.trim() }],
  ['profile', { key: 'density', read: readPoints }],
]);

/** Replaces a state's `file` by its content, so that the config stands alone from here on. */
export function inlineStateFile(source: Source, registry: Registry, readFile?: FileReader): Source {
  const state = valueAt(source.typed, ['state']);
  if (!isMapping(state) || typeof state.file !== 'string') return source;
  const { use, file } = state;
  const content = CONTENTS.get(use);
  // A plugin that has taken a built-in's name has its own idea of a file.
  const isBuiltIn = registry.states.some(
    (state) => state.name === use && builtIns.states.includes(state),
  );
  if (!content || !isBuiltIn) return source;
  const { key, read } = content;
  const at = ['state', 'file'];
  const value = placed(source.locate, () => {
    if (key in state) throw new OptionError(at, `cannot stand beside a ${key}`);
    return readNamedFile({ file, at, what: `the ${key}` }, read, readFile);
  });
  const inlined = plainSource(value, source.locate(at));
  return override(withoutKeys(source, ['state'], ['file']), ['state', key], inlined);
}
