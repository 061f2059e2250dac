import { expect, test } from 'vitest';
import { formatState, parseState } from '../src/index.js';

const [ONE, ZERO] = ['1.000000000000000000e+00', '0.000000000000000000e+00'];

test.each([
  ['1.0\n1.0\n0.0\n1.0\n', '1101'],
  ['1.0,1.0,0.0,1.0\n', '1101'],
  [`${ONE}\n${ZERO}\n${ONE}\n`, '101'],
  [`${ONE} ${ZERO} -${ZERO}`, '100'],
  ['[1. 1. 0.\n 1.]', '1101'],
  ['[1. 1.]', '11'],
  ['[1, 1, 0]', '110'],
  ['1. 0. 0.', '100'],
  ['1,1,0\n,,\n', '110'],
  ['1.', '10'],
  ['1.1 1.1', '101101'],
  ['1 . . 1', '1001'],
  ['11. ...\n1', '1100001'],
])('%j is %s', (text, digits) => expect(formatState(parseState(text))).toBe(digits));

test.each([
  ['0\n1.0\n0.0\n', 'a header or an index'],
  [',0\n0,1.0\n1,0.0\n', 'a site is missing'],
  ['1.0\n0.1\n', 'got "0.1" at line 2'],
  ['1,,0', 'a site is missing'],
  ['1,0\n0,0\n1,0\n', 'decimal comma'],
  ['1.0 0.0\n0.0 1.0\n', 'a table'],
  ['[[1 0] [0 1]]', 'a table'],
  ['[1 0 1 ... 0 1 1]', 'cut short'],
  ['1. 1. 1.', 'a decimal point or an empty box'],
])('%j is refused: %s', (text, reason) => expect(() => parseState(text)).toThrow(reason));
