import { expect, test } from 'vitest';
import { readProfile } from '../src/index.js';

test.each([
  ['(u<0.5)?.1:.3', 0.25, 0.1],
  ['abs(u-1)?.1:.3', 1, 0.3],
  // Abramowitz and Stegun, table 7.1.
  ['erf(u)', 0.5, 0.5204998778],
  ['erfc(2 * u)', 1, 0.004677735],
  ['(1 + erf(-40 * u)) / 2', 1, 0],
  ['0.1 < u < 0.3 <= 2 * u', 0.2, 1],
  ['0.1 < u < 0.3 <= 2 * u', 0.12, 0],
  // Were a term of a chain worked out twice, this would take 2⁶⁰ steps.
  [`${'(0<'.repeat(60)}u${'<2)'.repeat(60)}`, 0.5, 1],
])('%s at u = %d is %d', (text, u, value) => expect(readProfile(text)(u)).toBeCloseTo(value, 9));

test.each([
  ['min(0.2 u)', 'put a comma between arguments'],
  ['min(0.2,, u)', 'an argument is missing'],
  ['2pi', 'write 2 * pi'],
  ['u(1 - u)', 'write 2 * pi'],
])('%s is refused', (text, message) => expect(() => readProfile(text)).toThrow(message));
