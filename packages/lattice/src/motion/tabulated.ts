import { carried } from '../field.js';
import { TableDriver } from '../kernel/stepping/table-driver.js';
import type { TabulatedRule } from './carrier-rule.js';
import type { Motion } from './motion.js';

/** A table costs in proportion to its rows, until its gates find a pattern in them, and more for each coin. */
const COST = { rowsOfUnit: 12, most: 30, coin: 12 };

const spell = (_: string, value: unknown): unknown => (value === Infinity ? 'inf' : value);

/** The motion of a rule that has been written out as a table. */
export function tabulatedMotion(rule: TabulatedRule, capacity: number): Motion {
  const { description, coins, table, loads, leak, loadsOfColours, warnings = [] } = rule;
  const ofTable = Math.min(table.next.length / COST.rowsOfUnit, COST.most);
  return {
    name: description.use,
    get key() {
      const options = Object.entries(description).sort(([a], [b]) => (a < b ? -1 : 1));
      return `${JSON.stringify(options, spell)} of ${capacity}`;
    },
    model: rule.model,
    coins,
    get largestLoad() {
      return Math.max(...loads);
    },
    leak,
    conservesColours: loadsOfColours !== undefined,
    conservesSolitons: false,
    hasActionAngles: false,
    cost: Math.max(1, ofTable) + COST.coin * coins.length,
    warnings,
    carried,
    loadsOf: (frame, index) => frame.values(carried(), index),
    drive: (batch) => new TableDriver(rule, batch),
  };
}
