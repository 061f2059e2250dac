import { evolve, iid, sampleRings } from '@boxball/lattice';
import { firstValueFrom } from 'rxjs';
import { expect, test } from 'vitest';
import {
  currentCorrelation,
  defineObservable,
  estimate,
  load,
  measure,
  transfer,
} from '../src/index.js';

const sum = (values) => values.reduce((a, b) => a + b, 0);

test('over 200 seeds the z values have mean 0 and spread 1', async () => {
  // Without their distributions, whose exact values would take most of the time.
  const cumulants = defineObservable({
    ...transfer.definition,
    estimate: (...args) => transfer.definition.estimate(...args).slice(0, 2),
  });
  const zs = [];
  for (let seed = 1; seed <= 200; seed++) {
    const { rows } = await firstValueFrom(
      sampleRings(iid(0.3), { sites: 1000, samples: 2000, seed }).pipe(
        evolve({ capacity: 5, times: [0, 40], flows: [load(5)] }),
        measure(currentCorrelation(), cumulants()),
        estimate(),
      ),
    );
    rows.forEach(({ z }, k) => (zs[k] ??= []).push(z));
  }
  expect(zs).toHaveLength(4);
  // The tolerances are 3.5 and 3 standard errors.
  for (const z of zs) {
    const mean = sum(z) / 200;
    expect(Math.abs(mean)).toBeLessThan(0.25);
    expect(Math.abs(Math.sqrt(sum(z.map((x) => (x - mean) ** 2)) / 199) - 1)).toBeLessThan(0.15);
  }
});
