/** JSON in which infinity is `"inf"` and NaN is `null`. */
export function toJson(value: unknown, indent?: number): string {
  const spell = (_: string, item: unknown): unknown =>
    item === Infinity ? 'inf' : item === -Infinity ? '-inf' : item;
  return JSON.stringify(value, spell, indent);
}
