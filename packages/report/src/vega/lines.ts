/** How the marks of curves are joined. */
import { groupBy } from '../group-by.js';
import type { Mark } from '../figures/figure.js';

const isOfRows = ({ kind }: Mark): boolean => kind === 'exact' || kind === 'limit';

/** The exact values and limits of a series are one curve, unless it has both at one place. */
function curvesIn(marks: readonly Mark[]): Mark[][] {
  return groupBy(marks, (mark) => `${mark.series}\n${isOfRows(mark) || mark.kind}`).flatMap(
    (curve) =>
      new Set(curve.map(({ x }) => x)).size === curve.length
        ? [curve]
        : groupBy(curve, ({ kind = '' }) => kind),
  );
}

/** Lines of one kind each. A curve breaks where a mark has no place, and the way to a limit is a limit too. */
export function linesOf(marks: readonly Mark[], isPlaced: (mark: Mark) => boolean): Mark[][] {
  return curvesIn(marks).flatMap((curve) => {
    if (typeof curve[0].x === 'string') return curve.filter(isPlaced).map((mark) => [mark]);
    const sorted = curve.toSorted((a, b) => Number(a.x) - Number(b.x));
    const lines: Mark[][] = [];
    for (const [k, mark] of sorted.entries()) {
      if (!isPlaced(mark)) continue;
      const before = sorted[k - 1];
      if (!before || !isPlaced(before)) {
        lines.push([mark]);
        continue;
      }
      const kind = before.kind === mark.kind ? mark.kind : 'limit';
      const line = lines[lines.length - 1];
      if (line.length === 1) line[0] = { ...before, kind };
      if (line[0].kind === kind) line.push({ ...mark, kind });
      else lines.push([before, mark].map((end) => ({ ...end, kind })));
    }
    return lines;
  });
}
