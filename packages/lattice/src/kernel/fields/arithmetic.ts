/** Terms that are made of others by comparing, adding and multiplying. */
import { add, and, constant, lessThan, multiply, not, subtract } from '@boxball/circuit';
import { planesFor, requireExactSum, type Term } from './term.js';

export function compareTerm(op: 'atLeast' | 'equals', term: Term, given: number): Term {
  const value = given - (term.bias ?? 0);
  return {
    key: `${op}(${term.key}, ${value})`,
    largest: 1,
    planes(crossing) {
      const planes = term.planes(crossing);
      const [isBelow, isAtMost] = [value, value + 1].map((bound) =>
        lessThan(planes, constant(Math.max(0, bound))),
      );
      return [op === 'atLeast' ? not(isBelow) : and(not(isBelow), isAtMost)];
    },
  };
}

/** Of the planes alone, with that bias. */
function joined(op: 'sum' | 'product', a: Term, b: Term, bias: number): Term {
  const largest = op === 'sum' ? a.largest + b.largest : a.largest * b.largest;
  requireExactSum(largest, 1);
  const gates = op === 'sum' ? add : multiply;
  return {
    key: `${op}(${a.key}, ${b.key})`,
    largest,
    bias,
    planes: (crossing) =>
      gates(a.planes(crossing), b.planes(crossing)).slice(0, planesFor(largest)),
  };
}

export function addTerms(a: Term, b: Term): Term {
  return joined('sum', a, b, (a.bias ?? 0) + (b.bias ?? 0));
}

/** The planes of a term times a negative factor. */
function negativeMultiple({ key, largest, planes }: Term, factor: number): Term {
  return {
    key: `${factor} times ${key} up to ${largest}`,
    largest: -factor * largest,
    bias: factor * largest,
    planes: (crossing) =>
      multiply(subtract(constant(largest), planes(crossing)), constant(-factor)),
  };
}

export function multiplyTerms(a: Term, b: Term): Term {
  const biasOfA = a.bias ?? 0;
  const biasOfB = b.bias ?? 0;
  let term = joined('product', a, b, biasOfA * biasOfB);
  if (biasOfB) term = addTerms(term, negativeMultiple(a, biasOfB));
  return biasOfA ? addTerms(term, negativeMultiple(b, biasOfA)) : term;
}
