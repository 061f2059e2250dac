import { timeCommand } from '../timed-run.js';

export function benchJumps(): void {
  const random = Array.from({ length: 1e6 }, () => Number(Math.random() < 0.3)).join('');
  const giant = '1'.repeat(1e5) + '0'.repeat(1e5) + random.slice(2e5);
  const jump = (state: string, steps: string): string =>
    timeCommand(
      ['evolve', '-', '--capacity=inf', `--steps=${steps}`, '--last'],
      state,
    ).seconds.toFixed(2);
  console.log(
    `Jumps on 10⁶ sites: ${jump(random, '1e6')} s for 10⁶ steps, ${jump(random, '1e18')} s for 10¹⁸`,
  );
  console.log(`The same with a soliton of size 10⁵: ${jump(giant, '1e18')} s`);

  let s = 290_797;
  const runs = Array.from(
    { length: 10_000_001 },
    (_, k) => ((k ? (s = (s * s) % 50_515_093) : s) % 64) + 1,
  );
  const { seconds } = timeCommand(
    ['solitons', '-', '--runs', '--boundary=open', '--json'],
    runs.join(' '),
  );
  console.log(`The solitons of the 10⁷ runs of Project Euler 426: ${seconds.toFixed(1)} s`);
}
