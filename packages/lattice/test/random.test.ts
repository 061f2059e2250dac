import { createWasmMachine } from '@boxball/circuit';
import { expect, test } from 'vitest';
import { domainWall, energy, evolve, iid, sampleRings, twoTemperature } from '../src/index.js';
import { bernoulli } from '../src/random/bernoulli.js';
import { philox } from '../src/random/philox.js';
import { xoshiro } from '../src/random/sample-random.js';
import { Xoshiro } from '../src/random/xoshiro.js';
import { allRings, sum } from './arbitraries.js';

function draw(state, options) {
  const rings = [];
  sampleRings(state, options)
    .pipe(evolve({ capacity: 1, times: [0] }))
    .subscribe((frame) => {
      for (let k = 0; k < frame.size; k++) rings.push(frame.state(k));
    });
  return rings;
}

// Known answers from Random123 (D. E. Shaw Research), tests/kat_vectors.
test('Philox4x32-10 gives its published answers', () => {
  const ones = 0xffffffff;
  expect(philox([0, 0, 0, 0], [0, 0])).toEqual([0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8]);
  expect(philox([ones, ones, ones, ones], [ones, ones])).toEqual([
    0x408f276d, 0x41c83b0e, 0xa20bc7c6, 0x6d5451fd,
  ]);
  expect(
    philox([0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344], [0xa4093822, 0x299f31d0]),
  ).toEqual([0xd16cfe09, 0x94fdcceb, 0x5001e420, 0x24126ea1]);
});

// Known answers from the rand_xoshiro crate of the Rust Random project, for the state 1, 2, 3, 4.
test('xoshiro128++ gives its published answers in each group of 32 lanes', () => {
  const machine = createWasmMachine();
  const [registers, output] = [machine.allocate(4), machine.allocate(6)];
  for (let k = 0; k < 16; k++) machine.memory[registers / 4 + k] = 1 + (k >> 2);
  const site = (_, state) => {
    const generator = new Xoshiro(state);
    return { outputs: [generator.next()], registers: generator.registers };
  };
  machine.compile({ inputs: 0, registers: 4, site })(6, registers, 0, output);
  const answers = [641, 1573767, 3222811527, 3517856514, 836907274, 4247214768];
  const state = Int32Array.of(1, 2, 3, 4);
  expect(answers.map(() => xoshiro(state) >>> 0)).toEqual(answers);
  expect([...machine.memory.slice(output / 4, output / 4 + 24)]).toEqual(
    answers.flatMap((word) => [word, word, word, word]),
  );
});

test.each([0.3, 0.499999, 1e-7, 1 - 1e-7, 0.75])(
  'a site is filled with probability %d to 32 bits',
  (p) => {
    // Each random word enters once, so the probability follows exactly from the gates.
    const chance = (wire) => {
      if (wire.op === 'input') return 0.5;
      const a = chance(wire.a);
      if (wire.op === 'not') return 1 - a;
      const b = chance(wire.b);
      return { and: a * b, andNot: a * (1 - b), or: a + b - a * b }[wire.op];
    };
    const actual = chance(bernoulli({ next: () => ({ op: 'input' }) }, [p])[0]);
    expect(Math.abs(actual - p)).toBeLessThan(2 ** -32 * Math.min(p, 1 - p) + 2 ** -53);
  },
);

test.each([0.001, 0.3, 0.5, 0.8])('at density %d sites and samples are independent', (p) => {
  const rings = draw(iid(p), { sites: 4000, samples: 256, seed: 7 });
  const root = Math.sqrt(4000 * 256);
  const score = (f) =>
    sum(rings.map((ring, s) => ring.reduce((t, n, x) => t + (n - p) * f(s, x), 0)));
  const variance = p * (1 - p);
  const z = [
    score(() => 1) / Math.sqrt(variance),
    score((s, x) => rings[s][(x + 1) % 4000] - p) / variance,
    ...[1, 32, 127].map((lag) => score((s, x) => rings[(s + lag) % 256][x] - p) / variance),
  ].map((total) => Math.abs(total / root));
  expect(Math.max(...z)).toBeLessThan(4);
});

test('densities 0 and 1 are exact', () => {
  const options = { sites: 77, samples: 3, seed: 1 };
  expect(draw(iid(0), options).map(sum)).toEqual([0, 0, 0]);
  expect(draw(iid(1), options).map(sum)).toEqual([77, 77, 77]);
});

test('a sample depends on its number, not on the batch it falls in', () => {
  const options = { sites: 100, seed: 3 };
  const all = draw(iid(0.3), { ...options, samples: 300 });
  expect(draw(iid(0.3), { ...options, first: 99, samples: 151 })).toEqual(all.slice(99, 250));
});

test('neighbouring seeds, and different streams, share no samples', () => {
  const variants = [0, 1, 2, 3, 2 ** 32, 2 ** 32 + 1].map((seed) => ({ seed }));
  variants.push({ seed: 1, stream: 'a' }, { seed: 1, stream: 'b' });
  const rings = variants.flatMap((v) => draw(iid(0.5), { sites: 128, samples: 512, ...v }));
  expect(new Set(rings.map((ring) => ring.join(''))).size).toBe(8 * 512);
});

test.each([
  [0.3, 0.6, 1],
  [0.3, 0.6, 6],
  [0.9, 0.1, 5],
  [0.2, 0.9, 6],
])('the state a = %d, z = %d has the Gibbs weights on a ring of %d sites', (a, z, sites) => {
  const solitonWeight = (z + 1 / z - 2) / (a + 1 / a - 2);
  const weights = allRings(sites).map((ring) => solitonWeight ** energy(ring, 1) * z ** sum(ring));
  const counts = weights.map(() => 0);
  for (const ring of draw(twoTemperature(a, z), { sites, samples: 50_000, seed: 2 })) {
    counts[ring.reduce((n, ball, x) => n + (ball << x), 0)]++;
  }
  const expected = weights.map((weight) => (50_000 * weight) / sum(weights));
  const chiSquared = sum(counts.map((count, k) => (count - expected[k]) ** 2 / expected[k]));
  const freedom = counts.length - 1;
  expect((chiSquared - freedom) / Math.sqrt(2 * freedom)).toBeLessThan(4);
});

test('a long two-temperature ring looks the same across its seam as anywhere', () => {
  const [a, z, samples] = [0.3, 0.8, 20_000];
  const rings = draw(twoTemperature(a, z), { sites: 200, samples, seed: 2 });
  const pair = ((a / (1 + a)) * z * (1 - a)) / (1 - a * z);
  for (const x of [0, 50, 130, 198, 199]) {
    const found = rings.filter((ring) => ring[x] && ring[(x + 1) % 200]).length / samples;
    expect(Math.abs(found - pair)).toBeLessThan(4 * Math.sqrt((pair * (1 - pair)) / samples));
  }
});

test('a domain wall stands at the middle of the ring', () => {
  expect(draw(domainWall(1, 0), { sites: 7, samples: 1, seed: 1 })[0].join('')).toBe('1110000');
});

test("each ring's own random numbers are uniform, and depend on its sample number alone", () => {
  const coin = (sites, { random }) => sites.forEach((_, x) => (sites[x] = random() < 0.3));
  const state = { description: { use: 'coins' }, draw: (canvas) => canvas.eachRing(coin) };
  const rings = draw(state, { sites: 500, samples: 200, seed: 1 });
  expect(Math.abs(sum(rings.map(sum)) - 30_000)).toBeLessThan(4 * Math.sqrt(0.21e5));
  expect(new Set(rings.map(String)).size).toBe(200);
  expect(draw(state, { sites: 500, first: 150, samples: 50, seed: 1 })).toEqual(rings.slice(150));
});
