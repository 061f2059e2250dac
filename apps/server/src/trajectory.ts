/** One ring under a dynamics that the server knows, for the explorer. */
import { automaton, LIMITS as MODELS } from '@boxball/lattice';
import { option, type Registry } from '@boxball/observables';
import { validate } from '@boxball/observables/internal';
import { followRing, planDynamics } from '@boxball/pipeline/internal';
import { z } from 'zod';
import { LIMITS, requireWithin } from './limits.js';

export const journeySchema = option.group({
  state: option.text().describe('as `boxball evolve` takes it'),
  steps: option.integer(),
  dynamics: option.text().default('box-ball'),
  capacity: option.capacity().optional(),
  set: z.array(z.string()).default([]).describe('its options, each as NAME=VALUE'),
  colours: option.integer({ min: 1, max: MODELS.colours }).default(1),
  box: option.integer({ min: 1, max: MODELS.box }).default(1),
  seed: option.integer().default(1),
  loads: option.flag().default(false),
});

export const trajectorySchema = z.object({
  states: z.array(z.string()).describe('from time 0 on'),
  loads: z.array(z.array(z.number())).describe('those of each step, if they were asked for'),
  warnings: z.array(z.string()),
});

export type Trajectory = z.infer<typeof trajectorySchema>;

export async function trajectoryOf(body: unknown, registry: Registry): Promise<Trajectory> {
  const asked = validate(journeySchema, body);
  const { colours, box, steps, seed, dynamics: use } = asked;
  const model = colours * box > 1 ? { colours, box } : undefined;
  const { parse, format } = automaton(model);
  const ring = { state: parse(asked.state), model };
  requireWithin('boxes of a trajectory', ring.state.length * (steps + 1), LIMITS.drawnBoxes);
  const options = { file: use, settings: asked.set, registry };
  const planned = planDynamics({ use, capacity: asked.capacity }, ring, options);
  const times = Array.from({ length: steps + 1 }, (_, time) => time);
  const { states, loads } = await followRing(ring, planned, {
    times,
    seed,
    withLoads: asked.loads,
  });
  return {
    states: states.map((state) => format(state)),
    loads: loads.map((row) => Array.from(row)),
    warnings: [...(planned.dynamics?.warnings ?? [])],
  };
}
