import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { answer, exact, listQuantities } from '../src/index.js';

test.each([
  [{ quantity: 'drude', density: 0.3 }, 'quantity must be one of'],
  [{ quantity: 'drude-weight', density: 0.3 }, 'l is missing'],
  [{ quantity: 'drude-weight', density: 0.3, l: 2, k: 1 }, 'has no field "k": it takes a state, l'],
  [{ quantity: 'drude-weight', density: 0.3, a: 0.2, l: 2 }, 'exactly one of these ways'],
  [{ quantity: 'drude-weight', density: 1.2, l: 2 }, 'density must be between 0 and 1, got 1.2'],
  [{ quantity: 'drude-weight', a: 1, z: 0.5, l: 2 }, 'a must lie strictly between 0 and 1'],
  [{ quantity: 'drude-weight', density: 0.3, l: 2.5 }, 'l must be an integer from 1'],
  [{ quantity: 'drude-weight', density: 0.6, l: 'inf' }, 'needs a density of at most 1/2'],
  [{ quantity: 'soliton-density', density: 0.5, k: 1 }, 'need a density below 1/2'],
  [{ quantity: 'density', rho: [0.1, 0.2] }, 'below 1/2'],
  [{ quantity: 'scgf', y: [0.1], l: 2, lambda: 1 }, 'i.i.d. and two-temperature states only'],
  [
    { quantity: 'scgf', density: 0.3, l: 'inf', lambda: 0.85 },
    'lambda must be below β = 0.8472978',
  ],
  [{ quantity: 'rate-function', density: 0.3, l: 2, current: 2.1 }, 'between 0 and 2, got 2.1'],
  [
    { quantity: 'rate-function', density: 0.3, l: 'inf', current: 1, solitonCurrent: 0.6 },
    'between 0 and 0.5',
  ],
  [{ quantity: 'transfer-probability', a: 0.3, z: 0.6, l: 2, t: 3, n: 1 }, 'i.i.d. states only'],
  [
    { quantity: 'covariance-matrix', density: 0.3, size: 1e5 },
    'size must be an integer from 1 to 500',
  ],
  [
    { quantity: 'correlation', density: 0.499, m: 300, i: 400, l: 500, j: 600, n: 2 },
    'passes the limit',
  ],
  [null, 'a query is an object'],
])('%j is refused', (query, message) => expect(answer(query).error).toContain(message));

test.each(['ball-current', 'second-cumulant', 'drude-weight', 'current-variance', 'onsager'])(
  '%s diverges at half filling for l = inf',
  (quantity) => expect(exact({ quantity, density: 0.5, l: 'inf' })).toBe(Infinity),
);

test('at the ends of the range every quantity is a number or outside its domain', () => {
  const args = {
    k: 2,
    l: 3,
    i: 2,
    m: 4,
    order: 3,
    size: 2,
    lambda: 1,
    current: 0,
    t: 2,
    n: 1,
    left: 0,
    right: 0.3,
    profile: '0.4 * u',
    u: 0,
    tau: 1,
    u2: 0.5,
    tau2: 0,
  };
  for (const { name, required } of listQuantities()) {
    for (const density of [0, 1e-200, 0.5, 1]) {
      const fields = Object.fromEntries(required.map((field) => [field, args[field]]));
      const { error = '' } = answer({
        quantity: name,
        ...fields,
        ...('left' in fields || 'profile' in fields || { density }),
      });
      expect(error, `${name} at ${density}`).toMatch(density < 0.5 ? /^$/ : /^$|below 1\/2/);
    }
  }
});

test('docs/theory.md lists every quantity', () => {
  const page = readFileSync(new URL('../../../docs/theory.md', import.meta.url), 'utf8');
  expect(listQuantities().filter(({ name }) => !page.includes(`\`${name}\``))).toEqual([]);
});
