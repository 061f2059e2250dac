import { covariance, defineObservable, load } from '@boxball/observables';

/** `current-correlation` as a user would write it, to time against the built-in. */
export default defineObservable({
  name: 'copied-correlation',
  times: ({ steps }) => Array.from({ length: steps + 1 }, (_, t) => t),
  start: (frame, { capacity }) => frame.total(load(capacity)),
  measure: (frame, { capacity, kept }) => ({ J: covariance(frame.total(load(capacity)), kept) }),
  estimate: ({ J }, { sites }) => ({ correlation: J.covariance / sites }),
});
