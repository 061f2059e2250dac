/** A number in few characters, with up to `digits` significant ones. */
export function formatNumber(value: number | null, digits = 7): string {
  if (value === null) return '–';
  if (!Number.isFinite(value)) return value > 0 ? 'inf' : '-inf';
  const rounded = Number(value.toPrecision(digits));
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e9);
  return plain ? String(rounded) : rounded.toExponential();
}

/**
 * A value down to the second digit of its error.
 *
 * @example
 * formatMeasurement(7.61234, 0.08123); // '7.612 ± 0.081'
 */
export function formatMeasurement(value: number | null, error: number | null): string {
  if (value === null || !error) return formatNumber(value) + (error === 0 ? ' ± 0' : '');
  const place = Math.floor(Math.log10(Number(error.toPrecision(2)))) - 1;
  const magnitude = Math.floor(Math.log10(Math.max(Math.abs(value), error)));
  const power = magnitude < -4 || magnitude > 8 ? magnitude : 0;
  const decimals = Math.max(0, Math.min(16, power - place));
  const pair = [value, error].map((x) => (x / 10 ** power).toFixed(decimals)).join(' ± ');
  return power === 0 ? pair : `(${pair})e${power}`;
}

export function formatDuration(seconds: number): string {
  const whole = Math.round(seconds);
  if (whole < 100) return `${whole} s`;
  if (whole < 6000) return `${Math.round(whole / 60)} min`;
  return whole < 48 * 3600
    ? `${(whole / 3600).toFixed(1)} h`
    : `${(whole / 86_400).toFixed(1)} days`;
}
