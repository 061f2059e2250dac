/** Every command is loaded for `--help`, so each imports the heavy packages only when it runs. */
import { Evolve } from './commands/evolve.js';
import { Exact } from './commands/exact.js';
import { Reproduce } from './commands/reproduce.js';
import { Run } from './commands/run.js';

export const COMMANDS = { evolve: Evolve, exact: Exact, reproduce: Reproduce, run: Run };
