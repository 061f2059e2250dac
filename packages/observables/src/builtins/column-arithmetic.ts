/** Arithmetic on columns, sample by sample. */

export function difference(x: Float64Array, y: Float64Array): Float64Array {
  const result = new Float64Array(x.length);
  for (let k = 0; k < x.length; k++) result[k] = x[k] - y[k];
  return result;
}

/** Adds a multiple of a column to another, since a new one takes longer to allocate than to fill. */
export function addTo(
  total: Float64Array,
  factor: number,
  column: ArrayLike<number>,
): Float64Array {
  for (let k = 0; k < total.length; k++) total[k] += factor * column[k];
  return total;
}

export function sumOf(columns: readonly Float64Array[]): Float64Array {
  const total = new Float64Array(columns[0].length);
  for (const column of columns) for (let k = 0; k < total.length; k++) total[k] += column[k];
  return total;
}

/** Σ_n x_n y_n over two lists of columns. */
export function dot(xs: readonly Float64Array[], ys: readonly Float64Array[]): Float64Array {
  const total = new Float64Array(xs[0].length);
  xs.forEach((x, n) => {
    const y = ys[n];
    for (let k = 0; k < total.length; k++) total[k] += x[k] * y[k];
  });
  return total;
}

/** The edges of that many stretches of a ring, as equal as they can be. */
export function evenEdges(sites: number, stretches: number): number[] {
  return Array.from({ length: stretches + 1 }, (_, k) => Math.floor((k * sites) / stretches));
}
