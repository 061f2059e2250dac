/** The definition of every field, as plain loops over one ring. */
import { automaton } from '../src/index.js';

export class NeverSettles extends Error {}

/** What `compute` gives, or nothing if a memory in it never settles. */
export function unlessUnsettled(compute) {
  try {
    return compute();
  } catch (error) {
    if (error instanceof NeverSettles) return undefined;
    throw error;
  }
}

function plainCarry({ compute, start, open }, inputs, sites) {
  const tried = new Set();
  for (let first = start; !tried.has(first);) {
    tried.add(first);
    const values = [];
    let memory = first;
    for (let x = 0; x < sites; x++) {
      values.push(memory);
      memory = Number(compute(memory, ...inputs.map((input) => input[x])));
    }
    if (open || memory === first) return values;
    first = memory;
  }
  throw new NeverSettles();
}

/** The values of a field at each site. */
export function plainField(field, state, model = automaton()) {
  const sites = state.length / model.box;
  const each = (value) => Array.from({ length: sites }, (_, x) => Number(value(x)));
  const parts = [field.of ?? []].flat().map((part) => plainField(part, state, model));
  const at = (x) => parts.map((part) => part[x]);
  return {
    site: () => [...model.balls(state, field.colour)],
    current: () => [
      ...(field.colour
        ? model.loads(state, field.l, 'ring', field.colour)
        : model.currents(state, field.l, field.i)),
    ],
    shift: () => each((x) => parts[0][(((x + field.by) % sites) + sites) % sites]),
    atLeast: () => each((x) => parts[0][x] >= field.value),
    equals: () => each((x) => parts[0][x] === field.value),
    sum: () => each((x) => at(x).reduce((a, b) => a + b)),
    product: () => each((x) => at(x).reduce((a, b) => a * b)),
    within: () => each((x) => x >= field.from && x < field.to),
    combine: () => each((x) => field.compute(...at(x))),
    carry: () => plainCarry(field, parts, sites),
  }[field.op]();
}
