import type { Gas } from './gas.js';
import { oneMinusExp, tanhDeficit } from '../numerics/elementary.js';
import { smoothSum } from '../numerics/smooth-sum.js';
import type { Exponents } from './state.js';

/** The paper's `roaz` and `vaz`, rewritten so that nothing cancels as z → 1. Sizes may be fractional. */
export function thermalGas({ delta, epsilon }: Pick<Exponents, 'delta' | 'epsilon'>): Gas {
  /** a zᵏ = e^(−s(k)). */
  const s = (k: number): number => delta + k * epsilon;
  const h = epsilon / 2;
  const t = Math.tanh(delta / 2);
  const tau = Math.tanh(h);
  const deficit = tanhDeficit(h);

  /** y_k e^(s(k−1)). */
  const scaledY = (k: number): number =>
    (oneMinusExp(epsilon) / oneMinusExp(s(k - 1))) * (oneMinusExp(epsilon) / oneMinusExp(s(k + 1)));

  /** Σ_{k ≤ n} σ_∞² / (σ_(k−1) σ_k), the sum of `vf`, as three positive terms. */
  function crossings(n: number): number {
    const T = Math.tanh(n * h);
    const gap = h < 0.25 ? tanhDeficit(n * h) - n * deficit : n * tau - T;
    return (gap + n * tau * t * T + T * t * t) / (tau * (1 + t * T));
  }

  return {
    hole: (k) => t / Math.tanh(s(k) / 2),
    y: (k) => Math.exp(-s(k - 1)) * scaledY(k),
    pseudoenergy: (k) => s(k - 1) - Math.log(scaledY(k)),
    velocity(k, l) {
      const n = Math.min(k, l);
      return n === Infinity ? Infinity : crossings(n) / (t * Math.tanh(s(l) / 2));
    },
    sum(f, kinks, last = Infinity) {
      const ends = [...new Set([...kinks.filter((k) => k < last), last])].sort((a, b) => a - b);
      const pieces = ends.map((end, n) => smoothSum(f, n ? ends[n - 1] + 1 : 1, end, epsilon));
      return pieces.reduce((total, piece) => total + piece);
    },
  };
}
