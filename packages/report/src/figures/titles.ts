/** What a figure and its values are called. */
import type { AxisStyle } from '@boxball/pipeline/internal';
import type { Subject } from './subjects.js';

/** A name for rows of which some are tilted says so, unless it does already. */
function naming({ rows }: Subject, name: string): string {
  return rows.some(({ tilted }) => tilted) && !/tilted/i.test(name) ? `${name} (tilted)` : name;
}

/** In a formula, the quantity's name stands for `value`. */
export function valueLabel(subject: Subject, axis?: AxisStyle): string {
  const { style, quantity } = subject;
  return naming(
    subject,
    axis?.formula?.replace(/\bvalue\b/g, () => quantity) ?? style.label ?? quantity,
  );
}

export function titleOf(subject: Subject): string {
  const { style, observable, quantity } = subject;
  const names = [...new Set([observable, quantity])].join(': ').replaceAll('-', ' ');
  // A symbol such as c₂ keeps its case.
  const words = (style.label ?? names).replace(/^[a-z](?=[a-z]{2})/, (letter) =>
    letter.toUpperCase(),
  );
  return naming(subject, style.title ?? words);
}
