/** An array of its own takes some microseconds to allocate, which is longer than most columns take to fill. */
const SLAB_BYTES = 2 ** 16;

let slab = new ArrayBuffer(0);
let used = 0;

/** New zeros, which share their `buffer` with other columns. No place in it is ever given out twice. */
export function pooledColumn(length: number): Float64Array {
  const bytes = length * Float64Array.BYTES_PER_ELEMENT;
  if (used + bytes > slab.byteLength) {
    slab = new ArrayBuffer(Math.max(SLAB_BYTES, bytes));
    used = 0;
  }
  used += bytes;
  return new Float64Array(slab, used - bytes, length);
}
