/** The load of T_4 at every step, as the built-in field and as a plain function. */
import { carry, defineObservable, type Field, load, mean, site } from '@boxball/observables';

const totalOf = (name: string, field: Field) =>
  defineObservable({
    name,
    times: ({ steps }) => Array.from({ length: steps + 1 }, (_, t) => t),
    measure: (frame) => ({ total: mean(frame.total(field)) }),
  });

const written = carry((u, ball) => (ball ? Math.min(u + 1, 4) : Math.max(u - 1, 0)), [site()]);

export default [totalOf('built-in-load', load(4)), totalOf('written-load', written)];
