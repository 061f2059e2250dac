import { covariance, defineObservable, defineState, histogram, load, mean, option, site } from '@boxball/observables';
import { drudeWeight } from '@boxball/tba';
import { map } from 'rxjs';
import { z } from 'zod';

const ramp = defineState({
  name: 'ramp',
  options: { top: z.number() },
  draw(canvas, { top }) {
    canvas.chain({ fill: 0.1, empty: 0.5 });
    for (let x = 0; x < 60; x += 3) canvas.scatter((top * x) / 60, x, x + 3);
    canvas.eachRing((sites, { random }) => void (sites[70] = Number(random() < 0.5)));
  },
});

const roots = defineObservable({
  name: 'roots',
  options: { label: option.text().default('root') },
  flows: () => [site(2)],
  measure(frame) {
    const [balls, current] = [frame.total(site()), frame.total(load(3))];
    return {
      root: current.map((total) => Math.sqrt(total) / 7),
      odd: mean(current, { where: balls.map((count) => count % 2) }),
      joint: covariance(balls, current),
      seen: histogram(frame.flow(site(2))),
    };
  },
  exact: ({ quantity }, { state }) =>
    quantity === 'joint' && state.use === 'iid'
      ? { value: drudeWeight({ density: Number(state.density) }, 3), is: 'limit', allowance: 1e3 }
      : undefined,
});

const halves = defineObservable({
  name: 'halves',
  times: () => [0, 2],
  operator: ({ sites }) =>
    map((frame) => ({
      frame,
      readings: { half: frame.profile(site(), [0, sites / 2, sites]).map((bin) => mean(bin)) },
    })),
});

export default [ramp, roots, halves];
