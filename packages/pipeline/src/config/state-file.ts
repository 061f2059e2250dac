import { OptionError } from '@boxball/observables';
import { decodeText } from './decode.js';
import { override, placed, withoutKeys } from './overrides.js';
import { isMapping, valueAt } from './paths.js';
import { plainSource, type Source } from './source.js';

/** Gives the bytes of a file that a config names, or throws with the reason. */
export type FileReader = (path: string) => Uint8Array;

/** Replaces a fixed state's `file` by its `pattern`, so that the config stands alone from here on. */
export function inlinePatternFile(source: Source, readFile?: FileReader): Source {
  const state = valueAt(source.typed, ['state']);
  if (!isMapping(state) || state.use !== 'fixed' || typeof state.file !== 'string') return source;
  const { file, ...rest } = state;
  const at = ['state', 'file'];
  const text = placed(source.locate, () => {
    if ('pattern' in rest) throw new OptionError(at, 'cannot stand beside a pattern');
    if (!readFile) throw new OptionError(at, 'is not allowed here: give the pattern itself');
    try {
      return decodeText(readFile(file));
    } catch (error) {
      throw new OptionError(at, `cannot be used: ${(error as Error).message}`);
    }
  });
  const pattern = plainSource(text.trim(), source.locate(at));
  return override(withoutKeys(source, ['state'], ['file']), ['state', 'pattern'], pattern);
}
