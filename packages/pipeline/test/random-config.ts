/** Valid configs over all states, observables, estimators, models, dynamics and tilts, each a function of its number. */
import { builtIns, register } from '@boxball/observables';
import fc from 'fast-check';
import { createPlan, planWarnings } from '../src/index.js';

const LONGEST_RING = 12_000;

/** Two rules as a plugin gives them. Each declares what can be said of it by hand. */
const RULES = [
  {
    // Every box moves on by one site.
    name: 'shift',
    anyModel: true,
    rule: ({ model }) => ({
      pass: (held, box) => [box, held],
      load: (held) => Math.min(held, model?.box ?? 1),
    }),
    theory({ state: { use, density: p }, model }) {
      if (use !== 'iid') return undefined;
      if (model) return { topSpeed: 1 };
      const chi = p * (1 - p);
      return { density: p, current: p, currentVariance: chi, drudeWeight: chi, topSpeed: 1 };
    },
  },
  {
    // A carrier of capacity 1 that picks up and puts down by two coins. Its load is a reversible chain, so independent sites are stationary.
    name: 'hesitant',
    rule: () => ({
      coins: [0.7, 0.6],
      pass: (held, ball, takes, gives) => ((held ? gives : takes) ? [ball, held] : [held, ball]),
    }),
    theory({ state: { use, density: p } }) {
      if (use !== 'iid') return undefined;
      const [up, down] = [0.7 * p, 0.6 * (1 - p)];
      return { density: p, current: up / (up + down), topSpeed: 2, forgettingLength: 2 };
    },
  },
];

export const registry = RULES.reduce((known, rule) => register(known, rule), builtIns);

function diceOf(seed) {
  const throws = fc.sample(fc.noBias(fc.nat(2 ** 30)), { seed, numRuns: 200 });
  const pick = (...choices) => choices[throws.pop() % choices.length];
  const between = (from, to) => Number((from + ((to - from) * throws.pop()) / 2 ** 30).toFixed(2));
  return { pick, between };
}

function plainState({ pick, between }, isTilted) {
  const tiltable = [
    () => ({ use: 'iid', density: between(0.02, 0.48) }),
    () => ({ use: 'iid', density: between(0.4, 0.95) }),
    () => ({ use: 'two-temperature', a: between(0.05, 0.8), z: between(0.05, 0.8) }),
    () => ({ use: 'two-temperature', a: between(0.4, 0.8), z: between(0.05, 0.3) }),
    () => ({ use: 'domain-wall', left: between(0, 0.6), right: between(0, 0.45) }),
    () => ({
      use: 'profile',
      density: `${between(0.15, 0.35)} + ${between(0, 0.14)} * sin(2 * pi * ${pick(1, 2, 30)} * u)`,
    }),
  ];
  const others = [
    () => ({ use: 'gibbs', y: [between(0.05, 0.5), pick(0, 0.1), between(0, 0.1)] }),
    () => ({ use: 'fixed', pattern: pick('10', '0') }),
  ];
  return pick(...tiltable, ...(isTilted ? [] : others))();
}

function colouredState({ pick, between }, colours) {
  const fugacity = () => Array.from({ length: colours }, () => pick(0.5, between(0.05, 1.2)));
  const wall = {
    use: 'domain-wall',
    left: { fugacity: fugacity() },
    right: { fugacity: fugacity() },
  };
  const uniform = { use: 'iid', fugacity: fugacity() };
  return pick(uniform, uniform, uniform, wall);
}

/** No tilt is built for coins, and no rule for colours in larger boxes. */
function dynamicsOf({ pick, between }, { model, isPlain, isTilted }) {
  if (pick(true, false) || (model.colours && model.box)) return {};
  if (!isPlain || isTilted) return pick({}, { use: 'shift' });
  const stochastic = {
    use: 'stochastic',
    miss: pick(0.0005, between(0.01, 0.3), between(0.3, 0.99), 1),
    capacity: pick(1, 2, 3, 5, 12),
  };
  return pick(stochastic, stochastic, stochastic, { use: 'shift' }, { use: 'hesitant' });
}

function observablesOf({ pick, between }, { steps, colours, isPlain, isUniform, hasSolitons }) {
  const estimator = () => pick('total', isUniform ? 'local' : 'total');
  const colour = () => (colours > 1 ? pick({}, { colour: 1 }, { colour: colours }) : {});
  const indices = isPlain ? pick({}, {}, { m: 2, l: 3 }, { m: 4, i: 2, l: 4 }) : colour();
  const times = pick([0, steps], [1], [steps - 1, steps]);
  const lambdas = [between(-0.4, 0.4)];
  const anyModel = [
    {
      use: 'current-correlation',
      ...indices,
      times,
      relaxation: pick(true, false),
      estimator: estimator(),
    },
    {
      use: 'transfer',
      solitons: hasSolitons && pick(true, false),
      lambdas,
      estimator: estimator(),
      ...colour(),
    },
    {
      use: 'transfer',
      id: 'placed',
      x: [pick(0, 0, 3, 11)],
      speed: pick(0, 0, -1.3, 2.5),
      times: [...new Set([1, steps])],
      estimator: estimator(),
      ...colour(),
    },
    { use: 'density-covariance', ...colour() },
    { use: 'mean-current', ...(isPlain ? pick({}, { l: 3, i: 2 }) : colour()) },
    {
      use: 'density-correlation',
      times: [Math.min(steps, pick(0, 1, 4, 20))],
      bin: 1 + (steps % 3),
      ...colour(),
    },
    { use: 'structure-factor', modes: [1, pick(0, 2, 20)], times, ...colour() },
    { use: 'soliton-density', sizes: [1, pick(2, 3)] },
    { use: 'density-profile', bin: pick(3, 50, 400), times, ...colour() },
    { use: 'current-profile', bin: pick(50, 400), times, ...colour() },
  ];
  const plainOnly = [
    { use: 'pseudoenergy', sizes: [1, 2] },
    { use: 'onsager' },
    ...(hasSolitons ? [{ use: 'tagged-soliton', sizes: [1, 2] }] : []),
  ];
  const all = isPlain ? [...anyModel, ...plainOnly] : anyModel;
  return [...new Set([pick(...all), pick(...all), pick(...all)])];
}

/** The ring that the warnings ask for, which puts their advice to its sharpest test. */
function advisedSites(config) {
  const advice = planWarnings(createPlan(config, { registry })).join();
  const asked = Array.from(advice.matchAll(/at least (\d+) sites/g), ([, sites]) => Number(sites));
  const sites = Math.min(LONGEST_RING, Math.max(config.lattice.sites, ...asked));
  return sites + (sites % 2);
}

export function randomConfig(seed, { longestTilt }) {
  const dice = diceOf(seed);
  const { pick, between } = dice;
  const kind = pick('plain', 'plain', 'plain', 'tilted', 'coloured');
  const [isTilted, isPlain] = [kind === 'tilted', kind !== 'coloured'];
  const model = isPlain
    ? {}
    : pick({ colours: 2 }, { colours: 3 }, { box: 2 }, { colours: 2, box: 3 });
  const { colours = 1 } = model;
  const dynamics = dynamicsOf(dice, { model, isPlain, isTilted });
  const anyState = isPlain ? plainState(dice, isTilted) : colouredState(dice, colours);
  // Only independent sites have a theory under another rule.
  const independent = { use: 'iid', density: between(0.05, 0.9) };
  const state = isPlain && dynamics.use ? pick(anyState, independent, independent) : anyState;
  const hasSolitons = isPlain && !dynamics.use;
  const mayBeUnbounded = hasSolitons && !isTilted && state.use === 'iid' && state.density < 0.42;
  const capacity = pick(1, 2, 3, 4, ...(isTilted ? [] : [6, mayBeUnbounded ? 'inf' : 10]));
  const steps = isTilted ? Math.round(between(1, longestTilt)) : pick(1, 3, 10, 40, 150);
  const stationary = dynamics.use ? ['iid'] : ['iid', 'two-temperature', 'gibbs'];
  const isUniform = !isTilted && stationary.includes(state.use);
  const observables = observablesOf(dice, { steps, colours, isPlain, isUniform, hasSolitons });
  const score = pick('balls', 'balls', hasSolitons ? 'solitons' : 'balls');
  const scorer = { use: 'transfer', id: 'score', score };
  const config = {
    seed,
    samples: isTilted ? 128 : pick(256, 2048),
    lattice: { sites: pick(24, 60, 200), ...model },
    state,
    dynamics: { capacity, steps, ...dynamics },
    observables: isTilted ? [scorer, ...observables] : observables,
    ...(isTilted && { tilt: { by: 'score', lambda: between(-1.5, 1.5) } }),
  };
  const advised = advisedSites(config);
  const long = isTilted ? advised : Math.max(advised, 4000);
  config.lattice.sites = pick(config.lattice.sites, advised, advised, long);
  return config;
}
