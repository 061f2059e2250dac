/** The paper's formulas as printed, in so many digits that their cancellations do not matter. */
import { Decimal } from 'decimal.js';

const Real = Decimal.clone({ precision: 120 });
export const real = (x) => new Real(typeof x === 'number' ? x.toPrecision(100) : x);

/** Evaluates a formula with + − * / ^, brackets, ln, exp and sqrt; a space multiplies. */
export function evaluate(formula, variables) {
  const tokens = formula.match(/[\d.]+|\w+|\S/g);
  const take = (...options) => options.includes(tokens[0]) && tokens.shift();
  function atom() {
    if (take('(')) return [sum(), take(')')][0];
    const name = tokens.shift();
    return ['ln', 'exp', 'sqrt'].includes(name) ? atom()[name]() : real(variables[name] ?? name);
  }
  const power = (base = atom()) => (take('^') ? base.pow(atom()) : base);
  function product(value = power()) {
    if (tokens.length === 0 || '+-)'.includes(tokens[0])) return value;
    return product(take('/') ? value.div(power()) : value.mul(power()));
  }
  function sum(value = tokens[0] === '-' ? real(0) : product()) {
    const sign = take('+', '-');
    return sign ? sum(sign === '+' ? value.add(product()) : value.sub(product())) : value;
  }
  return sum();
}

export function parameters(state) {
  if (!('density' in state)) return state;
  const z = evaluate('p / (1 - p)', { p: state.density });
  return { a: z, z };
}

const v = (k) => `((1+a)/(1-a) ${k} - 2 a (1+z)(1-z^${k}) / ((1-a)(1-z)(1+a z^${k})))`;

export const PRINTED = {
  hole: '(1-a)(1+a z^k) / ((1+a)(1-a z^k))',
  soliton: 'a z^(k-1) (1-a)(1-z)^2 (1+a z^k) / ((1+a)(1-a z^(k-1))(1-a z^k)(1-a z^(k+1)))',
  // n = min(k, l)
  velocity: `(1+a z^l)/(1-a z^l) ${v('n')}`,
  ballCurrent: 'a (1+z)(1-z^l) / ((1+a)(1-z)(1-a z^l)) - l a z^l / (1-a z^l)',
  // n = min(k, l), m = max(k, l)
  current:
    'a (1+z)(1-z^n)(1+a z^m) / ((1+a)(1-z)(1-a z^k)(1-a z^l)) - n a (z^k+z^l) / ((1-a z^k)(1-a z^l))',
  c2: `a (1-a)(1+z)^2 (1-z^l)(1+a^2 z^l) / ((1+a)^3 (1-z)^2 (1-a z^l)^2)
    + 2 a z (1-z^l) / ((1+a)(1-z)^2 (1-a z^l))
    - a l z^l / (1-a z^l)^2 (l + 2 (1-a)(1+z) / ((1+a)(1-z)))`,
  mixed: 'a (1-a)((1+z)(1-z^l)(1+a^2 z^l) - (1+a)^2 (1-z) l z^l) / ((1+a)^3 (1-z)(1-a z^l)^2)',
  solitonC2: 'a (1-a)(1-z^l)(1+a^2 z^l) / ((1+a)^3 (1-a z^l)^2)',
  conjecturedF: `z (1+6 z+z^2)(1-z^(3 l+3)) / ((1-z)^4 (1-z^(l+1))^3)
    - 24 z^(l+5) (1-z^(l-3)) / ((1-z)^4 (1-z^(l+1))^3)
    - 3 z^(l+2) ((1+z^(l+2)) + 7 z (1+z^l) + 8 z^2 (1+z^(l-2))) / ((1-z)^3 (1-z^(l+1))^3)
    - (l+1)^2 z^(l+1) ((1+z^(l+2)) + 2 l (1+z)(1+z^(l+1)) + 3 z (1+z^l)) / ((1-z)(1-z^(l+1))^3)`,
  drude: {
    2: 'z (1-z)(1-z^2)^3 (1+11 z+11 z^3+z^4) / ((1-z^3)^3 (1-z^4))',
    3: `z (1-z)(1-z^2)^2 (1-z^3) / ((1-z^4)^3 (1-z^6))
      (1+11 z+44 z^2+29 z^3+30 z^4+29 z^5+44 z^6+11 z^7+z^8)`,
    4: `z (1-z^2)^4 (1-z^3) / ((1-z^5)^3 (1-z^6)(1-z^8))
      (1+10 z+35 z^2+117 z^3+68 z^4+254 z^5+95 z^6+357 z^7+126 z^8+357 z^9+95 z^10+254 z^11
      +68 z^12+117 z^13+35 z^14+10 z^15+z^16)`,
    5: `z (1-z)(1-z^2)^2 (1-z^4)(1-z^5) / ((1-z^6)^3 (1-z^8)(1-z^10))
      (1+11 z+44 z^2+140 z^3+355 z^4+406 z^5+480 z^6+443 z^7+633 z^8+714 z^9+896 z^10+714 z^11
      +633 z^12+443 z^13+480 z^14+406 z^15+355 z^16+140 z^17+44 z^18+11 z^19+z^20)`,
  },
  // x = α and y = ζ
  scgf: 'ln((1-x y^l)/(1-x)) - ln((1-a z^l)/(1-a))',
  rate: '-ln(1-z) - j ln(z) - (1+j) ln(1+j) + j ln(j)',
  jointRate: `j ln((j-s)/(z (j+s)))
    + s ln(4 (1-s) s^3 (a+1/a-2) / ((j^2-s^2)(1-2 s)^2 (z+1/z-2))) - ln((1-a)(1-s)/(1-2 s))`,
};
