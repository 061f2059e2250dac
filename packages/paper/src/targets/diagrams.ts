import { currents, formatState, loads, parseState, type State, step } from '@boxball/lattice';
import type { Plan, Result } from '@boxball/pipeline';
import { diagramSvg } from '@boxball/report/internal';
import { select, type Selector, type Target } from '../target.js';

const stateOf = ({ config }: Plan): State => parseState(config.state.pattern as string);
const digits = (result: Result, selector: Selector): string =>
  select(result, selector)
    .map(({ value }) => value)
    .join('');

export const oneStep: Target = {
  name: 'one-step',
  label: 'fig:dyn',
  title: 'One time step',
  about:
    "The carrier's load stands between the two times. The state is our own choice, and the " +
    'bit-sliced kernel is checked against the plain rule on it.',
  diagrams(plan) {
    const state = stateOf(plan);
    const l = plan.config.dynamics.capacity;
    const rows = [
      { label: 't = 0', boxes: state },
      { label: 'load', links: loads(state, l) },
      { label: 't = 1', boxes: step(state, l) },
    ];
    return [{ name: this.name, svg: diagramSvg({ rows }, this.title) }];
  },
  checks(result, plan) {
    const state = stateOf(plan);
    const l = plan.config.dynamics.capacity;
    return [
      {
        name: 'the state at t = 1',
        expected: formatState(step(state, l)),
        found: digits(result, { quantity: 'density', t: 1 }),
      },
      {
        name: 'the loads',
        expected: loads(state, l).join(''),
        found: digits(result, { quantity: 'current' }),
      },
    ];
  },
};

/** The digits of the paper's two panels. */
const PANELS = [
  {
    l: 3,
    i: 2,
    first: '21001232123',
    middle: '11000011001',
    second: '12210001210',
    eta: '10001221012',
  },
  {
    l: 2,
    i: 3,
    first: '10001221012',
    middle: '10000111001',
    second: '23210012321',
    eta: '10001221012',
  },
];

export const generalizedCurrents: Target = {
  name: 'generalized-currents',
  label: 'fig:eta',
  title: 'The symmetry of the generalized current',
  about:
    'T₃ then T₂, and T₂ then T₃. The generalized current η(l, i) on a link is the smaller of the ' +
    "first carrier's load and the second's free places. It is the same in both orders.",
  diagrams(plan) {
    const state = stateOf(plan);
    return PANELS.map(({ l, i }) => {
      const middle = step(state, l);
      const rows = [
        { label: 'state', boxes: state },
        { label: `load, l = ${l}`, links: loads(state, l) },
        { label: '', boxes: middle },
        { label: `η(${l}, ${i})`, links: currents(state, l, i), accent: true },
        { label: `load, i = ${i}`, links: loads(middle, i) },
        { label: '', boxes: step(middle, i) },
      ];
      return { name: `${this.name}-${l}-${i}`, svg: diagramSvg({ rows }, `T${l}, then T${i}`) };
    });
  },
  checks: (result) =>
    PANELS.flatMap(({ l, i, first, middle, second, eta }) => {
      const found = (observable: string, t: number): string =>
        digits(result, { observable, t, 'dynamics.capacity': l });
      return [
        { name: `the loads of T${l}`, expected: first, found: found(`load-${l}`, 0) },
        { name: `the state after T${l}`, expected: middle, found: found('density-profile', 1) },
        { name: `the loads of T${i} after T${l}`, expected: second, found: found(`load-${i}`, 1) },
        { name: `η(${l}, ${i})`, expected: eta, found: found(`eta-${l}-${i}`, 0) },
      ];
    }),
};
