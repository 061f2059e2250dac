import { wasmBackend } from '@boxball/circuit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { forAll } from '../../../tools/test/property.js';
import { evolve, sampleRings } from '../src/index.js';

const SITES = 64;

function drawn(draw, backend = wasmBackend) {
  const rings = [];
  sampleRings({ description: { use: 'any' }, draw }, { sites: SITES, samples: 40, seed: 1 })
    .pipe(evolve({ capacity: 1, times: [0], backend }))
    .subscribe((frame) => {
      for (let k = 0; k < frame.size; k++) rings.push(frame.state(k).join(''));
    });
  return rings;
}

const density = fc.oneof(
  fc.double({ min: 0, max: 1, noNaN: true }),
  fc.nat(1000).map((n) => n / 1000),
  fc.constantFrom(0, 0.25, 0.5, 1),
);

forAll([density], { numRuns: 40 })('short pieces are drawn as one long one is', (p) => {
  const bySite = (canvas) => {
    for (let x = 0; x < SITES; x++) canvas.scatter(p, x, x + 1);
  };
  expect(drawn(bySite)).toEqual(drawn((canvas) => canvas.scatter(p)));
});

test('any number of densities take one kernel', () => {
  let kernels = 0;
  const createMachine = () => {
    const machine = wasmBackend.createMachine();
    const { compile } = machine;
    return Object.assign(machine, { compile: (scan) => (kernels++, compile(scan)) });
  };
  const ramp = (canvas) => {
    for (let x = 0; x < SITES; x++) canvas.scatter(x / 70, x, x + 1);
  };
  drawn(ramp, { name: 'counting', createMachine });
  expect(kernels).toBe(1);
});
