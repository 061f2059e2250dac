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

test('the table goes to standard output, progress and warnings to standard error', async () => {
  const { status, stdout, stderr } = await run(CONFIG, '--set', 'lattice.sites=100');
  expect(status).toBe(0);
  expect(stdout).toMatch(/correlation +t=21 +[\d.]+ ± [\d.]+ +7.637384 \(limit\) +[+-]\d/);
  expect(stderr).toMatch(/^(warning: \S+ the ring is too short.*\n){2}.*100% .* site updates\/s/);
});

test.each([
  [
    CONFIG.replace('steps', 'step'),
    [],
    'a.yaml:4:26 dynamics.step is not a known key: did you mean "steps"?',
  ],
  [CONFIG, ['--workers', '0'], '--workers must be an integer from 1 to 1024, got "0"'],
  [CONFIG, ['--wrokers', '2'], '--wrokers is no flag of this command: did you mean "--workers"?'],
  [
    CONFIG,
    ['--set', 'dynamics.capacity=inf', '--set', 'lattice.sites=9'],
    'does not exist above half filling, and sample',
  ],
])('bad input %# exits with 2 and no stack trace', async (config, args, message) => {
  const { status, stdout, stderr } = await run(config, ...args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('a missing file is named', async () => {
  expect(await boxball(['run', 'nowhere.yaml'])).toMatchObject({
    status: 2,
    stderr: 'error: cannot read nowhere.yaml: there is no such file\n',
  });
});
