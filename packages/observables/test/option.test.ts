import { expect, test } from 'vitest';
import { option, selectTimes } from '../src/index.js';

test('a choice takes its words one by one or as a list', () => {
  for (const choice of [option.choice('fifo', 'lifo'), option.choice(['fifo', 'lifo'])]) {
    expect(choice.parse('lifo')).toBe('lifo');
    expect(choice.safeParse('other').error.issues[0].message).toContain('must be fifo or lifo');
  }
  expect(() => option.choice({ fifo: 1 })).toThrow('option.choice takes words');
});

test('times are refused unless they are a list or all', () =>
  expect(() => selectTimes('every', 3)).toThrow('got "every"'));
