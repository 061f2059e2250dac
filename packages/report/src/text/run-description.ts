/** What was run, in words. A value that is swept is given by its range. */
import type { Config, ResultRow } from '@boxball/pipeline';
import { settingAt } from '@boxball/pipeline/internal';
import { spell } from '../figures/coordinates.js';
import { groupBy } from '../group-by.js';

const MOST_LISTED = 3;
const MOST_CHARACTERS = 48;
const DIGITS = 6;

function spellOne(value: unknown): string {
  const text = Number.isInteger(value)
    ? (value as number).toLocaleString('en-US')
    : spell(value, DIGITS);
  return text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text;
}

function spellAll(values: readonly unknown[]): string {
  const given = values.filter((value) => value !== undefined);
  const areNumbers = given.every((value) => typeof value === 'number');
  if (areNumbers) given.sort((a, b) => a - b);
  const texts = [...new Set(given.map(spellOne))];
  if (texts.length <= MOST_LISTED) return texts.join(' or ');
  return areNumbers ? `${texts[0]} to ${texts.at(-1)}` : 'various';
}

/** A phrase for each part of the runs that these rows come from. */
export function describeRun(
  rows: readonly ResultRow[],
  config: Config,
): [part: string, phrase: string][] {
  const points = groupBy(rows, ({ point }) => spell(Object.entries(point)));
  const valuesOf = (path: string, among = points): unknown[] =>
    among.map(([row]) => settingAt(row, config, path));
  const counted = (path: string, one: string, many: string): string[] => {
    const count = spellAll(valuesOf(path));
    return count ? [`${count} ${count === '1' ? one : many}`] : [];
  };
  /** Each `use` of a part, with its options. */
  function uses(part: string, otherwise: string, without: readonly string[]): string {
    const useOf = ([row]: readonly ResultRow[]): string =>
      String(settingAt(row, config, `${part}.use`) ?? otherwise);
    const phrases = groupBy(points, useOf).map((among) => {
      const keys = new Set(valuesOf(part, among).flatMap((options) => Object.keys(options ?? {})));
      const options = [...keys]
        .filter((key) => key !== 'use' && !without.includes(key))
        .map((key) => `${key} ${spellAll(valuesOf(`${part}.${key}`, among))}`);
      return [useOf(among[0]), ...options].join(', ');
    });
    return phrases.join('; ');
  }
  const samples = points.map((own) => own.reduce((most, row) => Math.max(most, row.samples), 0));
  const [box, lambda] = ['lattice.box', 'tilt.lambda'].map((path) => spellAll(valuesOf(path)));
  const lattice = [
    ...counted('lattice.sites', 'site', 'sites'),
    ...counted('lattice.colours', 'colour', 'colours'),
    ...(box ? [`boxes of ${box}`] : []),
  ];
  const [prepared = ''] = counted('prepare.steps', 'step', 'steps');
  const parts: [string, string][] = [
    ['state', uses('state', '', [])],
    [
      'dynamics',
      [uses('dynamics', 'box-ball', ['steps']), ...counted('dynamics.steps', 'step', 'steps')].join(
        ', ',
      ),
    ],
    ['prepare', prepared && `prepared by ${prepared} of ${uses('prepare', 'the same', ['steps'])}`],
    ['ring', lattice.join(', ')],
    ['tilt', lambda && `tilted to λ = ${lambda}`],
    ['samples', `${spellAll(samples)} samples`],
  ];
  return rows.length === 0 ? [] : parts.filter(([, phrase]) => phrase !== '');
}

export const parametersOf = (rows: readonly ResultRow[], config: Config): string[] =>
  describeRun(rows, config).map(([, phrase]) => phrase);
