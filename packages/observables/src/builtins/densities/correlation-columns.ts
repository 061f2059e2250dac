/** What `density-correlation` reads off the rings. */
import { type Field, type Frame, product, shift, site, sum } from '../../plugin-api.js';
import { distances, POWERS, type RangedSetup } from './correlation-range.js';

/** One pass adds up so many shifted rows. */
const MOST_TERMS = 16;
/** The columns of so many distances are held at once. */
const DISTANCES_AT_ONCE = 600;

/** Σ_y n(y + x, now) earlier(y) for each distance x. */
export function overlaps(
  frame: Frame,
  { options }: RangedSetup,
  earlier: Field,
  xs: readonly number[],
): ArrayLike<number>[] {
  const now = site(0, options);
  return frame.compactTotals(xs.map((x) => product(shift(now, x), earlier)));
}

/** Σ field(y − k) over 0 ≤ k < width. Its overlap at x is the sum of the field's own, from x on, and costs a few of them only. */
export function windowOf(frame: Frame, field: Field, width: number): Field {
  if (width === 1) return field;
  const part = Math.ceil(width / MOST_TERMS);
  const inner = windowOf(frame, field, part);
  const rest = width % part;
  const parts = Array.from({ length: (width - rest) / part }, (_, k) => shift(inner, -k * part));
  if (rest > 0) parts.push(shift(windowOf(frame, field, rest), rest - width));
  return frame.snapshot(sum(parts[0], ...parts.slice(1)));
}

/** For each of the `POWERS` n: Σ |x|ⁿ times the overlap, over all distances. Bins alone would blur these. */
export function momentColumns(frame: Frame, setup: RangedSetup, initial: Field): Float64Array[] {
  if (setup.options.sumRules === false) return [];
  const all = distances(setup, frame.time);
  const columns = POWERS.map(() => new Float64Array(frame.size));
  const [plain, first, second] = columns;
  for (let from = 0; from < all.length; from += DISTANCES_AT_ONCE) {
    const xs = all.slice(from, from + DISTANCES_AT_ONCE);
    overlaps(frame, setup, initial, xs).forEach((column, n) => {
      const x = Math.abs(xs[n]);
      for (let ring = 0; ring < column.length; ring++) {
        plain[ring] += column[ring];
        first[ring] += x * column[ring];
        second[ring] += x * x * column[ring];
      }
    });
  }
  return columns;
}
