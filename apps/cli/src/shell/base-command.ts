import { Command, Errors } from '@oclif/core';
import { note, reserveStandardOutput } from './terminal.js';

const BAD_INPUT = ['InputError', 'ConfigError', 'DomainError'];

/** A fault in what the user typed or named. */
export function badInput(message: string): Error {
  return Object.assign(new Error(message), { name: 'InputError' });
}

/** Only a plugin ends the process while a command runs. That must not pass for success. */
function reportEarlyExit(): void {
  const frames = (new Error().stack ?? '').split('\n');
  const exit = frames.findIndex((frame) => frame.includes('process.exit'));
  if (exit < 0) return;
  note(`error: a plugin called process.exit ${frames[exit + 1]?.trim() ?? ''}`);
  process.exitCode = 1;
}

/** Ends the process now, on purpose. */
export function exitNow(status = process.exitCode): never {
  process.off('exit', reportEarlyExit);
  process.exit(status);
}

export abstract class BaseCommand extends Command {
  override async init(): Promise<void> {
    reserveStandardOutput();
    process.on('exit', reportEarlyExit);
    await super.init();
  }

  protected override async finally(): Promise<void> {
    process.off('exit', reportEarlyExit);
  }

  /** Ends with one line and no stack trace: status 2 for bad input, 1 for anything else. */
  protected override async catch(error: Error & { code?: string }): Promise<void> {
    if (error.code === 'EPIPE') return;
    if (error instanceof Errors.ExitError) throw error;
    note(`error: ${process.env.BOXBALL_DEBUG ? error.stack : await this.explain(error)}`);
    process.exitCode = BAD_INPUT.includes(error.name) || error instanceof Errors.CLIError ? 2 : 1;
  }

  /** oclif lists the flags that it does not know, and the arguments that it did not expect. */
  private async explain(error: Error & { flags?: string[]; args?: unknown[] }): Promise<string> {
    if (error.args && this.ctor.args?.state && error.constructor.name === 'UnexpectedArgsError')
      return 'a STATE is one argument: put it in quotes';
    if (!error.flags || error.constructor.name !== 'NonExistentFlagsError') return error.message;
    const { suggest } = await import('@boxball/text');
    const [flag] = error.flags[0].split('=');
    const valid = Object.keys(this.ctor.flags).map((name) => `--${name}`);
    return `${flag} is no flag of this command: ${suggest(flag, valid)}`;
  }
}
