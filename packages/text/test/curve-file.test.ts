import { expect, test } from 'vitest';
import { readCurve } from '../src/index.js';

const XY = [
  [0, 1],
  [1, 0.5],
  [2, 0.25],
];
const WITH_ERRORS = XY.map((point) => [...point, 0.125]);

test.each([
  ['0,1\n1,0.5\n2,0.25\n', XY],
  ['Table 2\n\nt;C(t)\n0;1\n1;0,5\n2;0,25\n', XY],
  ['y,x\n1,0\n0.5,1\n0.25,2\n', XY],
  [',t,C\n0,0,1\n1,1,0.5\n2,2,0.25\n', XY],
  [',0,1\n0,0,1\n1,1,0.5\n2,2,0.25\n', XY],
  ['# Table 2\n0 1\n1 0.5\n2 0.25\n', XY],
  ['# y x\n1 0\n0.5 1\n0.25 2\n', XY],
  ['0,1\n0.0,1.0\n1.0,0.5\n2.0,0.25\n', XY],
  ['   t     C\n0  0  1.00\n1  1  0.50\n2  2  0.25\n', XY],
  ['x,note,y\n0,a,1\n1,b,0.5\n2,c,0.25\n', XY],
  ['0 1 0.125\n1 0.5 0.125\n2 0.25 0.125\n', WITH_ERRORS],
  ['Table 2\n0,1,0.125\n1,0.5,0.125\n2,0.25,0.125\n', WITH_ERRORS],
  ['t,C,dC\n0,1,0.125\n1,0.5,0.125\n2,0.25,0.125\n', WITH_ERRORS],
  ['error,x,y\n0.125,0,1\n0.125,1,0.5\n0.125,2,0.25\n', WITH_ERRORS],
  ['error,t,C\n0.125,0,1\n0.125,1,0.5\n0.125,2,0.25\n', WITH_ERRORS],
  [',t,C,σ\n0,0,1,0.125\n1,1,0.5,0.125\n2,2,0.25,0.125\n', WITH_ERRORS],
])('%j is read', (text, points) => expect(readCurve(text)).toEqual(points));

test.each([
  ['density,time\n0.5,2\n', /"time" comes second/],
  ['# t c2 theory\n5 1 2\n', /"theory" is the error/],
  ['t,sigma2,fit\n5,1,2\n', /"fit" is the error/],
  ['transferred,probability,theory\n5,1,2\n', /"theory" is the error/],
  ['0,1\n1.0,0.37\n', /may be a point, or the header/],
  ['1\n2\n', /has 1 column,/],
  ['1,2,3,4\n5,6,7,8\n', /has 4 columns/],
  ['t,first,second\n5,1,2\n7,3,4\n', /"second" is the error/],
  ['1,000;2\n2,000;3\n', /line 1 has "1,000".*two ways/],
  ['1.000;0,5\n', /two ways/],
  ['5,1,-0.1\n', /where an error belongs/],
  ['5,1,3%\n', /where an error belongs/],
  ['x,y\n1,0.123(4)\n', /line 2 has "0.123\(4\)" in column 2/],
  ['x,y,error\n1,2,0.1\n2,3,\n', /line 3 has nothing/],
])('%j is refused', (text, message) => expect(() => readCurve(text)).toThrow(message));
