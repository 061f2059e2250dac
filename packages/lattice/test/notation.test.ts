import { expect, test } from 'vitest';
import { automaton, formatState, parseRuns, parseState } from '../src/index.js';

const coloured = (text) => automaton({ colours: 2 }).parse(text.replaceAll('1', '2'));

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
  ['"1"\r\n"1"\r\n"0"\r\n', '110'],
  ['"1","0","1"\n', '101'],
  ['"1.0"\t"0.0"\n', '10'],
  ['"0110"\n', '0110'],
  ['1.', '10'],
  ['1.1 1.1', '101101'],
  ['1 . . 1', '1001'],
  ['11. ...\n1', '1100001'],
])('%j is %s, and so with colours', (text, digits) => {
  expect(formatState(parseState(text))).toBe(digits);
  expect(formatState(coloured(text))).toBe(digits.replaceAll('1', '2'));
});

test.each([
  ['0\n1.0\n0.0\n', 'a header or an index'],
  [',0\n0,1.0\n1,0.0\n', 'a site is missing'],
  ['1.0\n0.1\n', 'got "0.1" at line 2'],
  ['1,1,0,\n', 'the last site is missing'],
  ['1.0,0.0,,', 'the last site is missing'],
  ['1,,0', 'a site is missing'],
  ['1,0\n0,0\n1,0\n', 'decimal comma'],
  ['1.0 0.0\n0.0 1.0\n', 'a table'],
  ['[[1 0] [0 1]]', 'a table'],
  ['[1 0 1 ... 0 1 1]', 'cut short'],
  ['1. 1. 1.', 'a decimal point or an empty box'],
])('%j is refused, with colours too: %s', (text, reason) => {
  expect(() => parseState(text)).toThrow(reason);
  expect(() => coloured(text)).toThrow(reason.replace('0.1', '0.2'));
});

test.each([
  ['[[1 0]\n [2 2]]', 2, '01 22'],
  ['0.0,1.0\n2.0,1.0\n', 2, '01 12'],
  ['1. 2.', 2, '01 02'],
  ['1.. ... 2.1', 3, '001 000 012'],
])('%j in boxes of %d is %s', (text, box, digits) => {
  const { parse, format } = automaton({ colours: 2, box });
  expect(format(parse(text))).toBe(digits);
});

test('numbers for larger boxes need a row for each box', () =>
  expect(() => automaton({ box: 2 }).parse('[0, 1, 1, 0]')).toThrow('each box is a row of 2'));

test.each(['"0"\n1\n0\n', '"1"\n""\n"0"\n', '"1",,"0"', '"1,0","0,0"', '"1""0"', '"1","0'])(
  'the quotes of %j may hide a header, a gap or a decimal comma',
  (text) => {
    expect(() => parseState(text)).toThrow();
    expect(() => parseRuns(text)).toThrow();
  },
);

test('run lengths may be quoted', () => {
  expect(parseRuns('"12","3"\r\n')).toEqual([12, 3]);
});
