import type { Table } from './table.js';

/** Whether each input keeps the order of the memories, or turns it round. Then what lay between two stays between them. */
function keepsOrder({ memories, next }: Table, ascending: readonly number[]): boolean {
  const cases = next.length / memories.length;
  for (let input = 0; input < cases; input++) {
    const images = ascending.map((index) => memories[next[index * cases + input]] as number);
    const rises = images.slice(1).map((image, k) => image - images[k]);
    if (rises.some((rise) => rise > 0) && rises.some((rise) => rise < 0)) return false;
  }
  return true;
}

/**
 * The indices of some memories such that, once those have come to agree on the same inputs, all have.
 * For a monotone table they are the least and the greatest. For any other they are all.
 */
export function cornersOf(table: Table): number[] {
  const { memories } = table;
  const all = memories.map((_, index) => index);
  if (typeof memories[0] !== 'number') return all;
  const ascending = all.toSorted((a, b) => (memories[a] as number) - (memories[b] as number));
  return keepsOrder(table, ascending) ? [ascending[0], ascending[all.length - 1]] : all;
}
