import { expect, test } from 'vitest';
import { iid, run } from './run-config.js';

const drawn = (style, sweep) =>
  run({
    samples: 128,
    sites: 400,
    capacity: 3,
    steps: 4,
    state: iid(0.2),
    observables: [{ use: 'transfer' }],
    figures: { transfer: { c1: style } },
    sweep,
  });

const LINKS = { observables: [[{ use: 'transfer' }], [{ use: 'transfer', x: [0, 8] }]] };
const ofFigures = ({ warnings }) => warnings.filter((text) => text.startsWith('figures.'));

test.each([
  [{ x: { formula: 'x / 2' } }, LINKS],
  [{ with: ['transfer.soliton-c1'] }, { 'observables.transfer.solitons': [false, true] }],
])('%j may name what only a later point has', async (style, sweep) => {
  const result = await drawn(style, sweep);
  expect([result.complete, ofFigures(result)]).toEqual([true, []]);
});

test('a name that no point has costs a warning, and no rows', async () => {
  const result = await drawn({ x: { formula: 'x / tau' } }, LINKS);
  expect([result.complete, ofFigures(result)]).toEqual([true, [expect.stringContaining('"tau"')]]);
});

test('where all points have the same names, it is refused at once', async () => {
  const sweep = { 'state.density': [0.1, 0.2] };
  await expect(drawn({ x: { formula: 'tau' } }, sweep)).rejects.toThrow('"tau"');
});
