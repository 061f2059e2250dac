/** The parts of a report. It is one file, and loads nothing. */
import { type Result, toJson } from '@boxball/pipeline';
import { Markup, markup } from './markup.js';
import { describeRun } from './run-description.js';
import { tableLines } from './table.js';
import { describeVerdict, verdictNotes } from './verdict-text.js';

const STYLE = new Markup(`
body { font: 16px/1.5 system-ui, sans-serif; color: #1c1c1c; max-width: 64rem; margin: 2rem auto; padding: 0 1rem; }
h1, h2 { font-weight: 600; line-height: 1.2; }
h2 { margin-top: 3rem; padding-top: 1rem; border-top: 1px solid #ddd; }
h2 small { color: #666; font-weight: 400; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 0.1rem 1.2rem; }
dt { color: #666; }
dd { margin: 0; overflow-wrap: anywhere; }
figure { margin: 1.5rem 0; }
figure svg { max-width: 100%; height: auto; }
.scroll, pre { overflow-x: auto; }
table { border-collapse: collapse; font-size: 0.9rem; font-variant-numeric: tabular-nums; margin: 1rem 0; }
th, td { text-align: left; padding: 0.2rem 1.2rem 0.2rem 0; white-space: nowrap; }
th { border-bottom: 1px solid #444; }
td[colspan], footer { color: #666; }
summary { cursor: pointer; color: #005a8e; margin: 0.4rem 0; }
a { color: #005a8e; }
.verdict, .warning { padding: 0.4rem 0.8rem; border-left: 4px solid #999; background: #f6f6f6; }
.agrees { border-color: #009e73; }
.disagrees { border-color: #d55e00; }
.warning { border-color: #e69f00; }
footer { margin: 3rem 0; font-size: 0.9rem; }
`);

export function page(title: string, body: Markup, version: string): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${title}</h1>
${body}
<footer>Errors are one standard error, by jackknife. z = (value − exact) / error. A value marked
(limit) holds for long times or large rings, and its allowance is how far from it this run may lie. The
verdict allows for that and for the number of rows. Made by Boxball ${version}.</footer>
</body>
</html>
`.text;
}

/** The first line is the header. A line of one cell is a note. */
export function htmlTable([header, ...lines]: readonly (readonly (string | Markup)[])[]): Markup {
  const row = (cells: readonly (string | Markup)[]): Markup =>
    cells.length === 1
      ? markup`<tr><td colspan="${header.length}">${cells[0]}</td></tr>\n`
      : markup`<tr>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`;
  return markup`<div class="scroll"><table><tr>${header.map((cell) => markup`<th>${cell}</th>`)}</tr>\n${lines.map(row)}</table></div>`;
}

export function verdictBox(status: string, text: string, notes: readonly string[] = []): Markup {
  const lines = notes.map((note) => markup`<br><small>${note}</small>`);
  return markup`<p class="verdict ${status}">${text}${lines}</p>`;
}

export function warningBoxes({ warnings, complete }: Result): Markup {
  const all = complete
    ? warnings
    : ['This run is incomplete: some samples are missing.', ...warnings];
  return markup`${all.map((warning) => markup`<p class="warning">${warning}</p>`)}`;
}

export function figures(pictures: readonly { svg: string }[]): Markup {
  return markup`${pictures.map(({ svg }) => markup`<figure>${new Markup(svg)}</figure>\n`)}`;
}

export function rowsAndConfig(result: Result, { open }: { open: boolean }): Markup {
  return markup`<details ${open && 'open'}><summary>Rows</summary>${htmlTable(tableLines(result, 'result.csv has all'))}</details>
<details><summary>Config</summary><pre>${toJson(result.config, 2)}</pre></details>`;
}

function whatWasRun({ rows, config }: Result): Markup {
  const parts = describeRun(rows, config).map(
    ([part, phrase]) => markup`<dt>${part}</dt><dd>${phrase}</dd>`,
  );
  return markup`<dl>${parts}</dl>\n`;
}

export function resultPage(
  result: Result,
  title: string,
  pictures: readonly { svg: string }[],
): string {
  const verdict = verdictBox(result.verdict.status, describeVerdict(result), verdictNotes(result));
  return page(
    title,
    markup`${whatWasRun(result)}${verdict}${warningBoxes(result)}${figures(pictures)}${rowsAndConfig(result, { open: true })}`,
    result.version,
  );
}
