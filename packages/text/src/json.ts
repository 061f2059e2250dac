/** JSON in which infinity is `"inf"` and NaN is `null`. */
export function toJson(value: unknown, indent?: number): string {
  const spell = (_: string, item: unknown): unknown =>
    item === Infinity ? 'inf' : item === -Infinity ? '-inf' : item;
  return JSON.stringify(value, spell, indent);
}

const SPELLINGS: Record<string, string> = { Infinity: '1e999', NaN: 'null' };

/** JSON as Python writes it too, with a bare `Infinity` or `NaN`. */
export function fromJson(text: string): unknown {
  const token = /"(?:[^"\\\n]|\\.)*"|\b(Infinity|NaN)\b/g;
  return JSON.parse(
    text.replace(token, (whole, word?: string) => (word ? SPELLINGS[word] : whole)),
  );
}
