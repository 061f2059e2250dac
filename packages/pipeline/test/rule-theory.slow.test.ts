/** The charges and the speeds of random rules, beside plain loops. */
import { tabulateRule } from '@boxball/lattice';
import { theoryOfRule } from '@boxball/tba';
import { oracleOf } from '@boxball/tba/internal';
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { expect, test } from 'vitest';

/** Numbers from 0 to 1, by the generator of Park and Miller. */
function generator(seed) {
  let state = seed;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

const tabulated = (rule) => tabulateRule(rule, { description: { use: 'random' } });

/** A carrier of up to three balls, which takes or leaves one by a random table. One in four does not conserve them. */
function randomRule(random) {
  const below = (count) => Math.floor(count * random());
  const [capacity, coins, leaks] = [1 + below(3), below(2) ? [0.5] : [], below(4) === 0];
  const acts = Array.from({ length: 16 }, () => random() < 0.75);
  const flips = Array.from({ length: 16 }, () => Number(leaks && random() < 0.3));
  function pass(load, ball, coin = 0) {
    const row = 4 * load + 2 * ball + coin;
    const may = ball ? load < capacity : load > 0;
    const [next, left] = may && acts[row] ? [load + 2 * ball - 1, 1 - ball] : [load, ball];
    return [next, left ^ flips[row]];
  }
  return { coins, pass, capacity };
}

function lap({ pass }, first, ring, thrown) {
  let load = first;
  const left = ring.map((ball, x) => {
    const [next, box] = pass(load, ball, thrown[x]);
    load = next;
    return box;
  });
  return { load, left };
}

/** The step, by laps from an empty carrier. */
function step(rule, ring, thrown) {
  for (let first = 0; ;) {
    const { load, left } = lap(rule, first, ring, thrown);
    if (load === first) return left;
    first = load;
  }
}

const countOf = (word, ring) =>
  ring.filter((_, x) => word.every((box, k) => ring[(x + k) % ring.length] === box)).length;
const digitsOf = (number, length) => Array.from({ length }, (_, x) => (number >> x) & 1);

/** How many sums of these words' counts no step of a small ring changes. */
function countByEnumeration(rule, words, reached) {
  const changes = new Set([String(words.map(() => 0))]);
  for (let sites = 1; sites <= (rule.coins.length > 0 ? 7 : 12); sites++)
    for (let n = 0; n < 2 ** (sites * (1 + rule.coins.length)); n++) {
      const [ring, thrown] = [digitsOf(n, sites), digitsOf(n >> sites, sites)];
      for (const first of reached) {
        const { load, left } = lap(rule, first, ring, thrown);
        if (load === first)
          changes.add(String(words.map((word) => countOf(word, left) - countOf(word, ring))));
      }
    }
  const rows = [...changes].map((text) => text.split(',').map(Number));
  const { diagonal } = new SingularValueDecomposition(new Matrix(rows), { autoTranspose: true });
  return words.length - diagonal.filter((value) => value > 1e-9).length;
}

test('the charges of 100 random rules are conserved, and none of width up to 3 is missed', () => {
  const random = generator(35);
  const WORDS = [[1], [1, 1], [1, 0, 1], [1, 1, 1]];
  const counts = new Set();
  for (let k = 0; k < 100; k++) {
    const { capacity, ...rule } = randomRule(random);
    const tables = tabulated(rule);
    const { charges, basis } = theoryOfRule(tables);
    counts.add(charges[2]);
    expect(charges.slice(0, 3), `rule ${k} of capacity ${capacity}`).toEqual(
      [1, 2, 4].map((count) =>
        countByEnumeration(rule, WORDS.slice(0, count), tables.table.memories),
      ),
    );
    const valuesOn = (ring) =>
      basis.map((terms) =>
        terms.reduce((sum, { word, weight }) => sum + weight * countOf(word, ring), 0),
      );
    const coinsOf = (count) =>
      Array.from({ length: 101 }, () => Number(count > 0 && random() < 0.5));
    let ring = coinsOf(1);
    const first = valuesOn(ring);
    for (let t = 0; t < 20; t++) {
      ring = step(rule, ring, coinsOf(rule.coins.length));
      expect(valuesOn(ring)).toEqual(first);
    }
  }
  expect(counts.size).toBeGreaterThan(3);
});

/** A carrier that takes and leaves balls with chances. All of these keep independent sites. */
function randomLeaky(random) {
  const capacity = 1 + Math.floor(5 * random());
  const coins = [0, 0].map(() => (random() < 0.3 ? 0 : 0.9 * random()));
  return {
    coins,
    pass(load, ball, misses, keeps) {
      if (ball) return load < capacity && !misses ? [load + 1, 0] : [load, 1];
      return load > 0 && !keeps ? [load - 1, 1] : [load, 0];
    },
  };
}

/** The mean speed of the last site at which two lines differ, which had one site flipped. */
function speedOfDamage({ coins, pass }, density, reach, random) {
  const [STEPS, SAMPLES, START] = [60, 30, 100];
  const sites = START + Math.ceil(2 * STEPS * reach);
  let distance = 0;
  for (let sample = 0; sample < SAMPLES; sample++) {
    const line = Array.from({ length: sites }, () => Number(random() < density));
    const lines = [line, line.with(START, 1 - line[START])];
    for (let t = 0; t < STEPS; t++)
      for (let x = 0, loads = [0, 0]; x < sites; x++) {
        const thrown = coins.map((chance) => Number(random() < chance));
        for (const k of [0, 1]) [loads[k], lines[k][x]] = pass(loads[k], lines[k][x], ...thrown);
      }
    const last = lines[0].findLastIndex((box, x) => box !== lines[1][x]);
    distance += (last < 0 ? sites : last) - START;
  }
  return distance / (STEPS * SAMPLES);
}

test('for 100 random rules the speed of the ring check is not below that of damage', () => {
  const random = generator(36);
  const ratios = Array.from({ length: 100 }, () => {
    const [rule, p] = [randomLeaky(random), 0.05 + 0.9 * random()];
    const { topSpeed } = oracleOf(tabulated(rule)).carrierIn({ weights: [1 - p, p] });
    return speedOfDamage(rule, p, topSpeed, random) / topSpeed;
  });
  expect(ratios.filter((ratio) => ratio > 1)).toEqual([]);
  expect(Math.max(...ratios)).toBeGreaterThan(0.5);
}, 300_000);
