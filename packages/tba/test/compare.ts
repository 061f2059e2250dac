import { expect } from 'vitest';

/** The largest difference, relative to the largest expected entry. */
export function deviation(actual, expected) {
  const [a, e] = [actual, expected].map((value) => [value].flat(2).map(Number));
  if (a.length !== e.length) return Infinity;
  const difference = Math.max(
    ...a.map((value, k) => (value === e[k] ? 0 : Math.abs(value - e[k]))),
  );
  return difference && difference / Math.max(...e.map(Math.abs));
}

export function expectClose(actual, expected, tolerance = 1e-10) {
  expect(deviation(actual, expected), `${actual} against ${expected}`).toBeLessThan(tolerance);
}

/** `printed` is `actual` rounded to its last digit. */
export function expectPrinted(actual, printed) {
  expect(actual.toFixed(printed.split('.')[1].length)).toBe(printed);
}
