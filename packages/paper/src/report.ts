import type { Result } from '@boxball/pipeline';
import * as report from '@boxball/report/internal';
import { htmlTable, type Markup, markup } from '@boxball/report/internal';
import { formatMeasurement, formatNumber } from '@boxball/text';
import type { Job, Outcome, Scale } from './outcome.js';
import type { Target } from './target.js';

const PAPER =
  'Kuniba, Misguich and Pasquier, “Current correlations, Drude weights and large deviations in a box-ball system”';

function convergence(approaches: Outcome['approaches']): Markup {
  return htmlTable([
    ['', 'smallest', 'middle', 'largest size', 'which put the limit at', 'exact limit', 'verdict'],
    ...approaches.map(({ name, values, range, limit, status }) => [
      name,
      ...values.map(({ value, error }) => formatMeasurement(value, error)),
      range.map((end) => formatNumber(end, 3)).join(' to '),
      formatNumber(limit, 4),
      status,
    ]),
  ]);
}

function comparison({ printed, checks, approaches }: Outcome): Markup | false {
  if (approaches.length > 0) return convergence(approaches);
  if (checks.length > 0) {
    return htmlTable([
      ['', 'expected', 'from the kernel'],
      ...checks.map(({ name, expected, found }) => [name, expected, found]),
    ]);
  }
  const lines = printed.map(({ name, theory, numerics = '–', ours }) => [
    name,
    theory,
    formatNumber(ours?.exact ?? null, 10),
    numerics,
    formatMeasurement(ours?.value ?? null, ours?.error ?? null),
    ours?.z?.toFixed(2) ?? '–',
  ]);
  return (
    lines.length > 0 &&
    htmlTable([
      ['', 'paper: theory', 'ours: exact', 'paper: numerics', 'ours: simulated', 'z'],
      ...lines,
    ])
  );
}

function figuresOf(target: Target, result: Result): report.Figure[] {
  const { name, title } = target;
  const own = target.panels ? [{ panels: target.panels(result) }] : target.figures?.(result);
  const parameters = report.parametersOf(result.rows, result.config);
  return own?.map((one) => ({ name, title, parameters, ...one })) ?? report.autoFigures(result);
}

function section(target: Target, outcome: Outcome, pictures: readonly report.Picture[]): Markup {
  const { name, label, title, status, summary, smaller, result } = outcome;
  const notes = report.verdictNotes(result);
  return markup`<h2 id="${name}">${title} <small>${label ?? 'beyond the paper'}</small></h2>
<p>${target.about} ${smaller.length > 0 && `This run is smaller than paper scale: ${smaller.join('; ')}.`}</p>
${report.verdictBox(status, summary, notes)}${report.warningBoxes(result)}
${report.figures(pictures)}${comparison(outcome)}
${report.rowsAndConfig(result, { open: false })}\n`;
}

export function describeOutcomes(outcomes: readonly Outcome[]): {
  status: Outcome['status'];
  summary: string;
} {
  const others = outcomes.filter(({ status }) => status !== 'agrees');
  if (others.length === 0)
    return { status: 'agrees', summary: `Every target agrees (${outcomes.length} in all).` };
  const status = others.some((outcome) => outcome.status === 'disagrees')
    ? 'disagrees'
    : 'untested';
  return { status, summary: `Not in agreement: ${others.map(({ name }) => name).join(', ')}.` };
}

/** By path: `report.html`, and each target's figures in a folder of its name. */
export async function reproductionFiles(
  jobs: readonly Job[],
  outcomes: readonly Outcome[],
  scale: Scale,
  warn: (message: string) => void,
): Promise<Map<string, string>> {
  const files = new Map<string, string>();
  const sections: Markup[] = [];
  for (const [k, { target, plan }] of jobs.entries()) {
    const { name } = target;
    const figures = (): report.Figure[] => figuresOf(target, outcomes[k].result);
    const pictures = target.diagrams?.(plan) ?? (await report.renderFigures(name, figures, warn));
    for (const [file, text] of report.pictureFiles(pictures)) files.set(`${name}/${file}`, text);
    sections.push(section(target, outcomes[k], pictures));
  }
  const { status, summary } = describeOutcomes(outcomes);
  const contents = outcomes.map(({ name, title, label, status }) => [
    markup`<a href="#${name}">${title}</a>`,
    label ?? 'beyond the paper',
    status,
  ]);
  const body = markup`<p>The tables and figures of ${PAPER}, simulated anew at ${scale} scale. Simulation and exact
values are computed independently.</p>
${report.verdictBox(status, summary)}${htmlTable([['target', 'in the paper', 'verdict'], ...contents])}\n${sections}`;
  return files.set(
    'report.html',
    report.page('The box-ball system: a reproduction', body, outcomes[0].result.version),
  );
}
