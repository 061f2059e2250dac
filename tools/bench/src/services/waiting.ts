/** How long short commands take, beside `boxball --help`. */
import { timeCommand } from '../timed-run.js';

const ROUNDS = 15;

const SMALL_RUN = JSON.stringify({
  samples: 1000,
  lattice: { sites: 200 },
  state: { use: 'iid', density: 0.3 },
  dynamics: { capacity: 5, steps: 10 },
  observables: ['current-correlation', 'transfer'],
});

const COMMANDS = [
  { line: '--help', target: 1 },
  { line: 'exact ball-current --density 0.3 --l 5', target: 1.5 },
  { line: 'evolve 1110010000 --capacity 3 --steps 4', target: 1.5 },
  { line: 'run -', target: 3 },
];

const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1];

export function benchWaiting(): void {
  const times = COMMANDS.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++)
    COMMANDS.forEach(({ line }, k) =>
      times[k].push(timeCommand(line.split(' '), SMALL_RUN).seconds),
    );
  const seconds = times.map(median);
  console.log('| command | seconds | over --help | target |\n| --- | --- | --- | --- |');
  COMMANDS.forEach(({ line, target }, k) =>
    console.log(
      `| ${line} | ${seconds[k].toFixed(3)} | ${(seconds[k] / seconds[0]).toFixed(2)} | ${target} |`,
    ),
  );
}
