import { once } from 'node:events';
import { Command, Errors } from '@oclif/core';

const BAD_INPUT = ['InputError', 'ConfigError', 'DomainError'];

/** A fault in what the user typed or named. */
export function badInput(message: string): Error {
  return Object.assign(new Error(message), { name: 'InputError' });
}

/** Control characters in a user's text would otherwise drive the terminal. */
function printable(text: string): string {
  return text.replace(
    /[^\P{Cc}\n]/gu,
    (c) => `\\x${c.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

/** Writes a line of results, and waits if the reader is behind. */
export async function print(text: string, end = '\n'): Promise<void> {
  if (!process.stdout.write(text + end)) await once(process.stdout, 'drain');
}

/** Writes a line that is not a result. A password in a URL, echoed by a parse error, is hidden. */
export function note(text: string): void {
  process.stderr.write(`${printable(text).replace(/(:\/\/)\S*@/g, '$1…@')}\n`);
}

export abstract class BaseCommand extends Command {
  /** Ends with one line and no stack trace: status 2 for bad input, 1 for anything else. */
  protected override async catch(error: Error & { code?: string }): Promise<void> {
    if (error.code === 'EPIPE') return;
    if (error instanceof Errors.ExitError) throw error;
    note(`error: ${process.env.BOXBALL_DEBUG ? error.stack : await this.explain(error)}`);
    process.exitCode = BAD_INPUT.includes(error.name) || error instanceof Errors.CLIError ? 2 : 1;
  }

  /** oclif lists the flags that it does not know, and the arguments that it did not expect. */
  private async explain(error: Error & { flags?: string[]; args?: unknown[] }): Promise<string> {
    if (error.args && this.ctor.args?.state && error.message.startsWith('Unexpected'))
      return 'a STATE is one argument: put it in quotes';
    if (!error.flags || !error.message.startsWith('Nonexistent')) return error.message;
    const { suggest } = await import('@boxball/observables/internal');
    const [flag] = error.flags[0].split('=');
    const valid = Object.keys(this.ctor.flags).map((name) => `--${name}`);
    return `${flag} is no flag of this command: ${suggest(flag, valid)}`;
  }
}
