import { expect, test } from 'vitest';
import { boxball, scratchFolder } from '../../../tools/test/run-command.js';

const PLUGINS = `import { combine, defineDynamics, site } from '@boxball/observables';
const until = (end) => { while (Date.now() < end); };
export default [
  defineDynamics({ name: 'forever', capacity: 1, rule: () => ({ pass(held, box) { while (box); return [held, box]; } }) }),
  defineDynamics({ name: 'slow', capacity: 1, rule() {
    let calls = 0;
    return { pass: (held, box) => (calls++ < 3 && until(Date.now() + 1500), [box, held]) };
  } }),
  { name: 'stuck', measure: (frame) => ({ n: frame.total(combine((ball) => { while (ball); return 0; }, [site()])) }) },
];`;
const CONFIG = `{ samples: 8, lattice: { sites: 8 }, state: { use: iid, density: 0.3 },
  dynamics: { capacity: 1, steps: 1 }, plugins: ./p.ts, observables: stuck }`;

const folder = () => ({ cwd: scratchFolder({ 'p.ts': PLUGINS, 'c.yaml': CONFIG }) });
const evolve = (name) =>
  boxball(['evolve', '0110', '--plugin', 'p.ts', '--dynamics', name, '--steps', '1'], folder());

test('a rule that never returns is named, with its line and its arguments', async () => {
  const { status, stderr } = await evolve('forever');
  expect(status).not.toBe(0);
  expect(stderr).toMatch(/forever \(.*p\.ts:4\).* has not returned for \(0,1\) after 3 s/);
});

test('so is the function of a field', async () => {
  const { status, stderr } = await boxball(['run', 'c.yaml'], folder());
  expect(status).not.toBe(0);
  expect(stderr).toMatch(/stuck .*the function of combine has not returned for \(1\)/);
});

test('a rule that is only slow is waited for', async () => {
  expect((await evolve('slow')).stdout).toBe('0110\n0011\n');
});
