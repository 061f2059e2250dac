/** What `boxball rule` prints and draws. */
import type { RuleState, RuleTheory } from '@boxball/tba';
import { alignColumns, formatNumber } from '@boxball/text';
import { figureFor } from '../runs/figure-formats.js';
import { badInput } from '../shell/base-command.js';
import { writeFiles } from '../shell/files.js';
import { warn } from '../shell/terminal.js';

const FULL_WIDTH = 6;
const COLUMNS = {
  density: 'density',
  stationary: 'stationary',
  fill: 'fill',
  empty: 'empty',
  current: 'current j',
  currentVariance: 'f',
  susceptibility: 'χ',
  soundSpeed: 'sound j′',
  curvature: 'j″',
  drudeWeight: 'Drude weight',
} as const;

function describeCharge(terms: RuleTheory['basis'][number]): string {
  const texts = terms.map(({ word, weight }) => {
    const size = Math.abs(weight) === 1 ? '' : `${Math.abs(weight)} `;
    return `${weight < 0 ? '−' : '+'} ${size}[${word.join(word.some((box) => box > 9) ? ' ' : '')}]`;
  });
  return `  ${texts.join(' ').slice(2)}`;
}

function notesOn(states: readonly RuleState[]): string[] {
  const where = (holds: (state: RuleState) => unknown): string =>
    states
      .filter(holds)
      .map(({ density }) => density)
      .join(', ');
  const [unkept, untested] = [
    where((state) => !state.stationary && !state.untested),
    where((state) => state.untested),
  ];
  return [
    unkept &&
      `No stationary state was found at the density ${unkept}, so nothing more is known there.`,
    untested &&
      `The density ${untested} could not be tested: ${states.find((state) => state.untested)?.untested}.`,
    where((state) => state.soundSpeed !== undefined && state.drudeWeight === undefined) &&
      'A Drude weight is given only for a rule with coins that is known to have one charge. Here χ j′² is a lower bound.',
  ].filter(Boolean);
}

export function describeRule(name: string, theory: RuleTheory, withBasis: boolean): string {
  const { conservesBalls, charges, basis, states } = theory;
  const known = states.filter(({ stationary }) => stationary);
  const keys = (Object.keys(COLUMNS) as (keyof typeof COLUMNS)[]).filter((key) =>
    known.some((state) => key in state),
  );
  const text = (cell: number | string | null | undefined): string =>
    typeof cell === 'number' ? formatNumber(Math.abs(cell) < 1e-10 ? 0 : cell, 7) : (cell ?? '–');
  const table = [
    keys.map((key) => COLUMNS[key]),
    ...known.map((state) => keys.map((key) => text(state[key]))),
  ];
  return [
    `${name} ${conservesBalls ? 'conserves' : 'does not conserve'} balls.`,
    `Its local charges of at most ${charges.map((_, k) => k + 1).join(', ')} sites number ${charges.join(', ')}.`,
    ...(charges.length < FULL_WIDTH
      ? [`The search stopped at the width ${charges.length}, since a larger one would take long.`]
      : []),
    ...(withBasis && basis.length > 0
      ? ['Each counts words of boxes, with these weights:', ...basis.map(describeCharge)]
      : []),
    ...(known.length > 0 ? ['', alignColumns(table), ''] : []),
    ...notesOn(states),
  ]
    .join('\n')
    .trimEnd();
}

export async function drawCurrent(
  name: string,
  { states }: RuleTheory,
  file: string,
): Promise<void> {
  const curves = states.map(({ density, current = NaN }) => ({
    series: '',
    kind: 'exact',
    x: density,
    y: current,
  }));
  const known = curves.filter(({ y }) => !isNaN(y)).length;
  if (known < 2) throw badInput(`--out needs the current of ${name} at two densities or more`);
  const { renderFigures } = await import('@boxball/report/internal');
  const panel = { x: { label: 'ball density p' }, y: { label: 'current j' }, points: [], curves };
  const notes =
    known < states.length ? ['Densities with no known stationary state are left out.'] : [];
  const figure = { name: 'current', title: `The current of ${name}`, notes, panels: [panel] };
  for (const { svg } of await renderFigures(file, () => [figure], warn))
    await writeFiles('', [[file, await figureFor(file, svg)]]);
}
