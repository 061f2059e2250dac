/** The balls that a tabulated rule carries, with colours and in larger boxes. */
import { expect, test } from 'vitest';
import { carried, site } from '../src/index.js';
import { readFrames } from './read-frames.js';
import { tabulated } from './rule-checks.js';

/** Every box moves on by one site, so the carrier holds the box before. */
const pass = (held, box) => [box, held];

test.each([0, 1, 3])(
  'a shift of three colours carries each of them, if its carrier starts as %d',
  (start) => {
    const model = { colours: 3, box: 1 };
    const ring = [3, 0, 1, 2, 3, 3, 0, 2, 0];
    const after = (t) => ring.map((_, x) => ring.at(x - t));
    const dynamics = tabulated({ start, pass, load: (held) => Math.min(held, 1) }, model);
    function read(frame) {
      expect([...frame.state(0)]).toEqual(after(frame.time));
      for (const colour of [1, 2, 3]) {
        const ballsAfter = (t) => after(t).map((letter) => Number(letter === colour));
        expect([...frame.values(site(0, { colour }), 0)]).toEqual(ballsAfter(frame.time));
        expect([...frame.values(carried({ colour }), 0)]).toEqual(ballsAfter(frame.time + 1));
      }
    }
    readFrames([Uint8Array.from(ring)], { capacity: 1, dynamics, times: [0, 2] }, read, model);
  },
);

test('in larger boxes every ball counts towards what is conserved', () => {
  const model = { colours: 1, box: 2 };
  expect(tabulated({ pass }, model).leak).toBeUndefined();
  const dropsSecondBall = { pass: (held, box) => [Math.min(box, 1), held] };
  expect(tabulated(dropsSecondBall, model).leak).toMatch(/the box 2/);
});
