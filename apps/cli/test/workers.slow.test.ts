import { expect, test } from 'vitest';
import { boxball, scratchFolder } from '../../../tools/test/run-command.js';

const CONFIG = `samples: 3001
lattice: { sites: 1000 }
state: { use: iid, density: 0.3 }
dynamics: { capacity: 5, steps: 21 }
observables: [current-correlation, { use: transfer, lambdas: [0.1] }]
`;
const run = (config, ...args) =>
  boxball(['run', 'a.yaml', ...args], { cwd: scratchFolder({ 'a.yaml': config }) });

test('rows are identical for 1, 2 and 5 workers', async () => {
  const outputs = [];
  for (const workers of ['1', '2', '5'])
    outputs.push(await run(CONFIG, '--json', '--workers', workers));
  const [one, ...others] = outputs.map(({ stdout }) => JSON.parse(stdout));
  expect(one).toMatchObject({ format: 1, complete: true, warnings: [] });
  expect(one.rows[0]).toMatchObject({ point: {}, at: { t: 0 }, samples: 3001, exactIs: 'exact' });
  for (const { rows } of others) expect(JSON.stringify(rows)).toBe(JSON.stringify(one.rows));
});
