import { bitAt, type Column, FALSE, type Literal, type Netlist, TRUE } from './netlist.js';

/**
 * Makes any column in a time that is proportional to the table: it splits the rows on one input after the
 * other, in that order. The netlist shares the parts that come out equal.
 */
export function decide(netlist: Netlist, order: readonly Literal[], wanted: Column): Literal {
  function branch(rows: readonly number[], level: number): Literal {
    const first = bitAt(wanted, rows[0]);
    if (rows.every((row) => bitAt(wanted, row) === first)) return first ? TRUE : FALSE;
    const input = netlist.columns[order[level]];
    const set = rows.filter((row) => bitAt(input, row));
    const clear = rows.filter((row) => !bitAt(input, row));
    if (set.length === 0 || clear.length === 0) return branch(rows, level + 1);
    return netlist.select(order[level], branch(set, level + 1), branch(clear, level + 1));
  }
  return branch(
    Array.from({ length: netlist.rows }, (_, row) => row),
    0,
  );
}
