import { expect, test } from 'vitest';
import { evolve, iid, sampleRings, site, tiltRings } from '../src/index.js';

test('a weight gains the rise of λ times the score before the move', async () => {
  const score = (frame) => frame.total(site());
  let stages;
  await sampleRings(iid(0.3), { sites: 12, samples: 32, seed: 1 })
    .pipe(
      tiltRings({ lambda: 2, moves: 100, block: 4, steps: 0, flows: [], score }),
      evolve({ capacity: 2, times: [0] }),
    )
    .forEach((frame) => (stages = frame.stages));
  expect(stages).toHaveLength(101);
  expect(stages[100].scores).not.toEqual(stages[0].scores);
  stages.slice(1).forEach(({ logWeights }, k) => {
    const { scores, logWeights: before } = stages[k];
    const expected = Array.from(before, (log, ring) => log + 0.02 * scores[ring]);
    expect([...logWeights]).toEqual(expected.map((log) => expect.closeTo(log, 10)));
  });
});
