import { InputError, MachineError } from '@boxball/lattice';
import { OptionError } from '../input/option-error.js';

/** A fault in a plugin's own code. */
export class PluginError extends Error {
  override readonly name = 'PluginError';
}

/** What plugins of all kinds have. */
export interface PluginOrigin {
  /** What a config's `use` calls it. */
  readonly name: string;
  /** One line, for `boxball observables`. */
  readonly description?: string;
  /** Where it was loaded from. The loader sets it. */
  readonly file?: string;
  /** The files that it imports by relative paths. The loader sets them too. */
  readonly imports?: readonly string[];
}

/** The innermost line of these files that an error passed through. */
export function lineOfError(files: readonly string[], error: unknown): string | undefined {
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  for (const frame of stack.split('\n').filter((line) => /^\s+at /.test(line))) {
    for (const file of files) {
      const rest = frame.split(`${file}:`)[1] ?? frame.split(`${encodeURI(file)}:`)[1];
      const line = parseInt(rest);
      if (line > 0) return `${file}:${line}`;
    }
  }
  return undefined;
}

/** The line of a plugin's files that an error passed through, or else its main file. */
export function placeOfError(files: readonly string[], error: unknown): string {
  return lineOfError(files, error) ?? files[0];
}

/** The error to throw for a failure in a plugin's hook. A built-in's bad input stays the user's. */
export function hookError(
  { name, file, imports = [] }: PluginOrigin,
  hook: string,
  cause: unknown,
): unknown {
  if (cause instanceof OptionError || cause instanceof PluginError) return cause;
  // A lack of memory or a failing compiler shows in a hook, and is none of its doing.
  if (cause instanceof MachineError) return cause;
  if (cause instanceof InputError && !file) return cause;
  const place = file ? ` (${placeOfError([file, ...imports], cause)})` : '';
  const reason = cause instanceof Error ? cause.message : String(cause);
  return new PluginError(`plugin ${name}${place} failed in ${hook}: ${reason}`, { cause });
}

/** Runs a plugin's code, and names the plugin if that fails. */
export function runHook<T>(plugin: PluginOrigin, hook: string, run: () => T): T {
  try {
    const result = run();
    if (!(result instanceof Promise)) return result;
    result.catch(() => undefined);
    throw new Error('a hook cannot be async');
  } catch (cause) {
    throw hookError(plugin, hook, cause);
  }
}
