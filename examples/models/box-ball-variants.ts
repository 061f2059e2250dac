import { defineDynamics, frozen, option, within } from '@boxball/observables';

/** One box under the carrier of T_l, which picks up no ball where it is `blind`. */
function pass(capacity: number, load: number, ball: number, blind: number): number[] {
  if (ball && !blind && load < capacity) return [load + 1, 0];
  return !ball && load > 0 ? [load - 1, 1] : [load, ball];
}

const chance = option.real({ min: 0, max: 1 });

export const slowSite = defineDynamics({
  name: 'slow-site',
  description: 'T_l, but at the middle site the carrier misses a ball with a chance',
  options: { miss: chance },
  rule: ({ capacity, sites, options }) => ({
    coins: [options.miss],
    sees: [within(sites >> 1, (sites >> 1) + 1)],
    pass: (load, ball, missed, isSlow) => pass(capacity, load, ball, missed & isSlow),
  }),
});

export const passedBy = defineDynamics({
  name: 'passed-by',
  description: 'T_l, but the carrier passes some sites by, which are drawn once for each ring',
  options: { share: chance },
  rule: ({ capacity, options }) => ({
    sees: [frozen(options.share)],
    pass: (load, ball, isSkipped) => (isSkipped ? [load, ball] : pass(capacity, load, ball, 0)),
  }),
});

export const source = defineDynamics({
  name: 'source',
  description: 'T_l, but site 0 takes all balls that come, and gives one with a chance',
  options: { rate: chance },
  rule: ({ capacity, options }) => ({
    coins: [options.rate],
    sees: [within(0, 1)],
    pass: (load, ball, feeds, isSource) => (isSource ? [feeds, 0] : pass(capacity, load, ball, 0)),
  }),
});

export const inTurn = defineDynamics({
  name: 'in-turn',
  description: 'T_2 and then T_5, as one step',
  rule: () => [2, 5].map((l) => ({ pass: (load: number, ball) => pass(l, load, ball, 0) })),
});

export default [slowSite, passedBy, source, inTurn];
