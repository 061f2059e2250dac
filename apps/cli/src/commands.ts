/** Every command is loaded for `--help`, so each imports the heavy packages only when it runs. */
import { Errors, type Hook } from '@oclif/core';
import { Evolve } from './commands/evolve.js';
import { Exact } from './commands/exact.js';
import { Observables } from './commands/observables.js';
import { PluginNew } from './commands/plugin-new.js';
import { PluginTest } from './commands/plugin-test.js';
import { Reproduce } from './commands/reproduce.js';
import { Rule } from './commands/rule.js';
import { Run } from './commands/run.js';
import { Merge } from './commands/merge.js';
import { Report } from './commands/report.js';
import { Status } from './commands/status.js';
import { Worker } from './commands/worker.js';
import { Sample } from './commands/sample.js';
import { Serve } from './commands/serve.js';
import { Solitons } from './commands/solitons.js';

export const COMMANDS = {
  evolve: Evolve,
  exact: Exact,
  observables: Observables,
  'plugin:new': PluginNew,
  'plugin:test': PluginTest,
  reproduce: Reproduce,
  rule: Rule,
  run: Run,
  sample: Sample,
  serve: Serve,
  solitons: Solitons,
  status: Status,
  report: Report,
  merge: Merge,
  worker: Worker,
};

export const commandNotFound: Hook.CommandNotFound = async ({ id }) => {
  const { quote, suggest } = await import('@boxball/text');
  const typed = id.split(':', id.startsWith('plugin:') ? 2 : 1).join(' ');
  const valid = Object.keys(COMMANDS).map((name) => name.replace(':', ' '));
  throw new Errors.CLIError(`${quote(typed)} is no command: ${suggest(typed, valid)}`);
};
