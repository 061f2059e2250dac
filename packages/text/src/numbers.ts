const DECIMAL = /^[+-]?(\d+(_\d+)*\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const INFINITE = /^\+?(\.?inf|infinity|∞)$/i;

/** The number that a text spells, such as `1e6`, `1_000_000` or `∞`. Anything else stays as it is. */
export function readNumber(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  const text = value.trim().replaceAll('−', '-');
  if (INFINITE.test(text)) return Infinity;
  return DECIMAL.test(text) ? Number(text.replaceAll('_', '')) : value;
}

/** Like `readNumber`, and a fraction such as `1/3` is a number too. */
export function readReal(value: unknown): unknown {
  const parts = typeof value === 'string' ? value.split('/').map(readNumber) : [];
  const isFraction = parts.length === 2 && parts.every(Number.isFinite) && parts[1] !== 0;
  return isFraction ? Number(parts[0]) / Number(parts[1]) : readNumber(value);
}

export function show(value: unknown): string {
  if (typeof value !== 'number') return JSON.stringify(value) ?? 'nothing';
  return String(value).replace('Infinity', 'inf');
}

/** Arithmetic that should give 0 or 1 may miss it by this much. */
export const ROUNDING = 1e-12;

/** A share, with what is rounding beyond 0 or 1 taken off. */
export function withinBounds(share: number): number {
  if (share < 0 && share >= -ROUNDING) return 0;
  return share > 1 && share <= 1 + ROUNDING ? 1 : share;
}
