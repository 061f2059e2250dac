import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { answer, exact } from '../src/index.js';
import { expectClose } from './compare.js';

test('the reference covariances of heights agree to 1e-6', () => {
  const rows = readFileSync(new URL('data/new-values.jsonl', import.meta.url), 'utf8')
    .trim()
    .split('\n')
    .map(JSON.parse)
    .filter(({ quantity }) => quantity === 'height-covariance');
  expect(rows).toHaveLength(24);
  expect(rows.filter((row) => !(Math.abs(answer(row).value - row.value) < 1e-6))).toEqual([]);
});

/** The Euler flow leaves out the largest solitons, which are rare. */
const TRUNCATION = 1e-8;

const uniform = (l, [u, tau], [u2, tau2]) =>
  exact({ quantity: 'height-covariance', profile: '0.3', l, u, tau, u2, tau2 });
const onRay = (l, speed) => exact({ quantity: 'second-cumulant', density: 0.3, l, speed });

test.each([1, 3, 10])('in a uniform profile under T_%d they are p(1 − p) u and c₂', (l) => {
  expectClose(uniform(l, [0.4, 0], [0.7, 0]), 0.21 * 0.4, TRUNCATION);
  expectClose(
    uniform(l, [0, 0.01], [0, 0.01]),
    0.01 * exact({ quantity: 'second-cumulant', density: 0.3, l }),
    TRUNCATION,
  );
});

test.each([-1.5, 0.9, 2, 3.5, 8])(
  'the variance on the ray of speed %d is that of a height',
  (speed) => {
    const end = [0.01 * speed, 0.01];
    expectClose(uniform(3, end, end), 0.01 * onRay(3, speed), TRUNCATION);
  },
);

test('T_1 shifts the ring, so a ray counts the sites that it gains or loses', () =>
  expectClose([onRay(1, 3), onRay(1, -1)], [0.42, 0.42]));

test('a height of a whole lap is the number of balls, at any time', () => {
  const profile = '0.2 + 0.1 * sin(2 * pi * u)';
  const height = (u) => exact({ quantity: 'height', profile, l: 3, u, tau: 0.3 });
  expectClose(height(1.25) - height(0.25), 0.2, 1e-7);
});

test('with a miss, only sound crosses a ray', () => {
  const gas = { density: 0.25, l: 3, miss: 0.25 };
  const speed = exact({ quantity: 'sound-speed', ...gas });
  expect(exact({ quantity: 'second-cumulant', ...gas, speed })).toBeLessThan(1e-12);
  expectClose(exact({ quantity: 'second-cumulant', ...gas, speed: speed + 2 }), 2 * 0.25 * 0.75);
});
