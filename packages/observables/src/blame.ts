import { InputError } from '@boxball/lattice';
import { OptionError } from './errors.js';

/** A fault in a plugin's own code. */
export class PluginError extends Error {
  override readonly name = 'PluginError';
}

export interface Culprit {
  readonly name: string;
  /** Where it was loaded from. The loader sets it. */
  readonly file?: string;
}

/** The file, with the line if the error passed through it. */
export function placeOfError(file: string, error: unknown): string {
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  const line = /^:(\d+)/.exec(stack.split(file)[1] ?? '');
  return line ? `${file}:${line[1]}` : file;
}

/** The error to throw for a failure in a plugin's hook. A built-in's bad input stays the user's. */
export function accuse({ name, file }: Culprit, hook: string, cause: unknown): unknown {
  if (cause instanceof OptionError || cause instanceof PluginError) return cause;
  if (cause instanceof InputError && !file) return cause;
  const place = file ? ` (${placeOfError(file, cause)})` : '';
  const reason = cause instanceof Error ? cause.message : String(cause);
  return new PluginError(`plugin ${name}${place} failed in ${hook}: ${reason}`, { cause });
}

/** Runs a plugin's code, and names the plugin if that fails. */
export function blame<T>(plugin: Culprit, hook: string, run: () => T): T {
  try {
    const result = run();
    if (!(result instanceof Promise)) return result;
    result.catch(() => undefined);
    throw new Error('a hook cannot be async');
  } catch (cause) {
    throw accuse(plugin, hook, cause);
  }
}
