/** The `legend` of a figure: text with names in braces. A doubled brace stands for itself. */
const PARTS = /\{\{|\}\}|\{([^{}]+)\}/g;

export function namesInLegend(legend: string): string[] {
  return [...legend.matchAll(PARTS)].flatMap(([, name]) => name?.trim() ?? []);
}

export function fillLegend(legend: string, textOf: (name: string) => string): string {
  return legend.replace(PARTS, (part, name?: string) => (name ? textOf(name.trim()) : part[0]));
}
