import { carried, contains, type Field } from '../field.js';
import { RuleDriver } from '../kernel/stepping/rule-driver.js';
import { isLocal, type Sweep, sweepsOf, type TabulatedRule } from './carrier-rule.js';
import type { Motion } from './motion.js';
import { lcm } from './situations.js';

/** A table costs in proportion to its rows, until its gates find a pattern in them, and more for each coin. */
const COST = { rowsOfUnit: 12, most: 30, coin: 12 };

const spell = (_: string, value: unknown): unknown => (value === Infinity ? 'inf' : value);

function costOf({ table, coins }: Sweep): number {
  return (
    Math.max(1, Math.min(table.next.length / COST.rowsOfUnit, COST.most)) + COST.coin * coins.length
  );
}

/** What a sweep sees behind it moves to the right, and a carrier that forgets at once takes it one site further. */
function reachToRight(sweep: Sweep): number {
  if (!isLocal(sweep)) return Infinity;
  return (sweep.surroundings?.behind ?? 0) + Number(sweep.table.memories.length > 1);
}

function motionOfRule(rule: TabulatedRule): Omit<Motion, 'key'> {
  const { description, model, coins, leak, warnings = [] } = rule;
  const sweeps = sweepsOf(rule);
  const total = (of: (sweep: Sweep) => number): number =>
    sweeps.reduce((sum, sweep) => sum + of(sweep), 0);
  const sees = (kind: Field['op']): boolean =>
    sweeps.some((sweep) => sweep.sees?.some((field) => contains(field, kind)));
  return {
    name: description.use,
    model,
    coins,
    largestLoad: total(({ loads }) => Math.max(...loads.map(Math.abs))),
    cone: {
      left: total(({ surroundings }) => surroundings?.ahead ?? 0),
      right: total(reachToRight),
    },
    period: sweeps.map(({ surroundings }) => surroundings?.period ?? 1).reduce(lcm),
    hasDefects: sees('within'),
    hasDisorder: sees('frozen'),
    leak,
    leaksWithin:
      leak !== undefined && sweeps.every((sweep) => !sweep.leak || sweep.surroundings?.leaksWithin),
    conservesColours: sweeps.every(({ loadsOfColours }) => loadsOfColours),
    conservesSolitons: false,
    hasActionAngles: false,
    cost: total(costOf),
    warnings,
    carried,
    loadsOf: (frame, index) => frame.values(carried(), index),
    drive: (batch) => new RuleDriver(rule, batch),
  };
}

const motions = new WeakMap<TabulatedRule, Omit<Motion, 'key'>>();

/** The motion of a rule that has been written out as a table. */
export function tabulatedMotion(rule: TabulatedRule, capacity: number): Motion {
  const motion = motions.get(rule) ?? motionOfRule(rule);
  motions.set(rule, motion);
  const options = Object.entries(rule.description).sort(([a], [b]) => (a < b ? -1 : 1));
  return { ...motion, key: `${JSON.stringify(options, spell)} of ${capacity}` };
}
