/** An array of its own takes some microseconds to allocate, which is longer than most columns take to fill. */
const SLAB_BYTES = 2 ** 16;
const ALIGNMENT = Float64Array.BYTES_PER_ELEMENT;

let slab = new ArrayBuffer(0);
let used = 0;

/** Where that many new bytes start in `slab`. No place in it is ever given out twice. */
function take(bytes: number): number {
  const aligned = ALIGNMENT * Math.ceil(bytes / ALIGNMENT);
  if (used + aligned > slab.byteLength) {
    slab = new ArrayBuffer(Math.max(SLAB_BYTES, aligned));
    used = 0;
  }
  used += aligned;
  return used - aligned;
}

/** New zeros, which share their `buffer` with other columns. */
export function pooledColumn(length: number): Float64Array {
  const start = take(length * Float64Array.BYTES_PER_ELEMENT);
  return new Float64Array(slab, start, length);
}

/** A column in a quarter of the memory, for integers of 16 bits. */
export function narrowColumn(length: number): Uint16Array {
  const start = take(length * Uint16Array.BYTES_PER_ELEMENT);
  return new Uint16Array(slab, start, length);
}

export function pooledCopy(column: ArrayLike<number>): ArrayLike<number> {
  const copy = (column instanceof Uint16Array ? narrowColumn : pooledColumn)(column.length);
  copy.set(column);
  return copy;
}
