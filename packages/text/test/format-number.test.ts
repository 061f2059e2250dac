import { expect, test } from 'vitest';
import { formatMeasurement } from '../src/index.js';

test.each([
  [7.61234, 0.08123, '7.612 ± 0.081'],
  [1.23456, 0.0996, '1.23 ± 0.10'],
  [12345.6, 321, '12346 ± 321'],
  [-1.234e-7, 5.6e-9, '(-1.234 ± 0.056)e-7'],
  [3, 0, '3 ± 0'],
  [3, null, '3'],
  [null, null, '–'],
])('%s with error %s is written %s', (value, error, text) => {
  expect(formatMeasurement(value, error)).toBe(text);
});
