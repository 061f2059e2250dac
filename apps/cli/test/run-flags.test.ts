import { expect, test } from 'vitest';
import { readDuration } from '../src/runs/run-flags.js';

test.each([
  ['90', 90],
  ['1h30m', 5400],
  ['01:30:00', 5400],
  ['1-00:00:00', 86_400],
  ['2-12', 216_000],
  ['0-01:30', 5400],
])('the time %s is %d s', (text, seconds) => expect(readDuration('max-time', text)).toBe(seconds));

test('a time that may be hours or minutes is refused', () =>
  expect(() => readDuration('max-time', '12:30')).toThrow('must be a time such as'));
