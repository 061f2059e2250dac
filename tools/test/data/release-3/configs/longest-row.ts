import { carry, defineObservable, site } from '@boxball/observables';

// How many balls stand in a row just left of each site, up to 63.
const row = carry((balls, ball) => (ball ? Math.min(balls + 1, 63) : 0), [site()]);

export default defineObservable({
  name: 'longest-row',
  measure: (frame) => ({ length: frame.largest(row) }),
});
