/** The page is built from elements and text nodes, never from markup, so what users type stays text. */
export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export const input = (id: string): HTMLInputElement => byId(id);

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export const box = (kind: string, text: string): HTMLElement =>
  element('p', { className: `box ${kind}` }, text);
export const quiet = (...parts: (Node | string)[]): HTMLElement =>
  element('p', { className: 'quiet' }, ...parts);

/** The first line is the header. A line of one cell is a note. */
export function table([header, ...lines]: readonly (readonly (Node | string)[])[]): HTMLElement {
  function cell(content: Node | string, column: number, cells: readonly unknown[]): HTMLElement {
    const node = element('td', cells.length === 1 ? { colSpan: header.length } : {}, content);
    // On a narrow screen each cell is shown with the name of its column.
    if (cells.length > 1) node.dataset.column = String(header[column]);
    return node;
  }
  const row = (cells: readonly (Node | string)[]): HTMLElement =>
    element('tr', {}, ...cells.map(cell));
  return element(
    'table',
    {},
    element('tr', {}, ...header.map((cell) => element('th', { scope: 'col' }, cell))),
    ...lines.map(row),
  );
}

/** Shows what went wrong above the view, or with no message takes that away. */
export function showTrouble(message = ''): void {
  Object.assign(byId('trouble'), { textContent: message, hidden: message === '' });
}
