/** Profiles as people type and save them. */
import { expect, test } from 'vitest';
import { createPlan } from '../src/index.js';

const REST = `samples: 2
lattice: { sites: 400 }
dynamics: { capacity: 2, steps: 2 }
observables: [density-profile]
`;
const plan = (state, content) =>
  createPlan(`${REST}state:${state}`, { file: 'run.yaml', readFile: () => Buffer.from(content) });
const fromFile = (content) => plan(' { use: profile, file: p.csv }', content).config.state;

const POINTS = [
  [0, 0.1],
  [0.5, 0.4],
  [1, 0.1],
];

test.each([
  ['plain', '0,0.1\n0.5,0.4\n1,0.1\n'],
  ['a header, from Windows', '\ufeffu,p\r\n0,0.1\r\n0.5,0.4\r\n1,0.1\r\n,\r\n'],
  ['a title and quotes', 'My profile 2\n\n"place","density"\n"0","0.1"\n"0.5","0.4"\n"1","0.1"'],
  ['decimal commas', 'u;p;\n0;0,1;\n0,5;0,4;\n1;0,1;\n'],
  ['the same in quotes', 'u,p\n0,"0,1"\n"0,5","0,4"\n1,"0,1"\n'],
  ['tabs and percent', '0\t10%\n0.5\t40%\n1\t10%\n'],
  ['numpy.savetxt', '# u p\n0.000e+00 1.000e-01\n5.000e-01 4.000e-01\n1.000e+00 1.000e-01\n'],
  ["numpy's print", '[[0.  0.1]\n [0.5 0.4]\n [1.  0.1]]\n'],
  ['JSON', JSON.stringify(POINTS)],
  ['pandas', ',u,p\n0,0.0,0.1\n1,0.5,0.4\n2,1.0,0.1\n'],
  ['pandas without names', ',0,1\n0,0.0,0.1\n1,0.5,0.4\n2,1.0,0.1\n'],
  ['the same without its index', '0,1\n0.0,0.1\n0.5,0.4\n1.0,0.1\n'],
  ["pandas' print", '     u    p\n0  0.0  0.1\n1  0.5  0.4\n2  1.0  0.1\n'],
  ['named columns in any order', 'density,note,u\n0.1,a,0\n0.4,b,0.5\n0.1,c,1\n'],
])('a file of points: %s', (_, content) =>
  expect(fromFile(content)).toEqual({ use: 'profile', density: POINTS }),
);

test.each([
  ['0,0.1\n0.5,\n1,0.1', 'its line 2 has nothing in column 2'],
  ['0,0.1\n0.5,nan\n1,0.1', 'its line 2 has "nan" in column 2'],
  ['0,0.1\n#DIV/0!,0.2\n1,0.1', 'its line 2 has "#DIV/0!" in column 1'],
  ['0.1\n0.4\n0.1', 'it has 1 column'],
  ['0,0,1\n0,5,0,4\n1,0,1', 'write decimals with a point'],
  ['0,0.1\n0.5,0.4', 'from u = 0 to u = 1'],
  ['\x93NUMPY\x01\x00v\x00', 'it is not text'],
])('the file %j is refused', (content, message) =>
  expect(() => fromFile(content)).toThrow(message),
);

test.each([
  '\n  use: profile\n  density: 0.3 - 0.1 - 0.2 * (u > 0.5)',
  ' { use: profile, density: [[1e-17, 0.1], [0.5, -2.8e-17], [0.9999999999999999, 0.4]] }',
  ' { use: profile, density: [[0, 0.1], [1.0000000000000002, 0.4]] }',
  ' { use: iid, density: 1.0000000000000002 }',
])('rounding at a bound is accepted in %j', (state) => expect(plan(state).points).toHaveLength(1));

test.each([
  [' { use: iid, density: 1.000001 }', 'must be between 0 and 1'],
  [' { use: profile, density: profile.csv }', 'give it as file'],
  [' { use: profile, density: u, file: p.csv }', 'cannot stand beside a density'],
  ['\n  use: profile\n  density: u < 0.5 ? 0.4 : 0.1', 'Put it in quotes'],
  [' { use: profile, density: min(u, 0.3) }', 'Put it in quotes'],
  [' { use: profile, density: sin(2pi*u) }', 'write 2 * pi'],
  [' { use: domain-wall, left: { y: [0.2] }, right: 0 }', 'state.left must be independent sites'],
])('the state %j is refused', (state, message) => expect(() => plan(state)).toThrow(message));
