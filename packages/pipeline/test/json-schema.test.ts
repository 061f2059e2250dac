import { readdirSync, readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { configJsonSchema } from '../src/index.js';

const root = new URL('../../../', import.meta.url);
const read = (path) => readFileSync(new URL(path, root), 'utf8');
const accepts = new Ajv({ strict: false }).compile(configJsonSchema());

test('docs/config.schema.json is what `boxball observables --schema` prints', () => {
  expect(JSON.parse(read('docs/config.schema.json'))).toEqual(configJsonSchema());
});

test('the schema accepts every example', () => {
  const files = readdirSync(new URL('examples', root), { recursive: true }).filter((f) =>
    f.endsWith('.yaml'),
  );
  expect(files.length).toBeGreaterThan(15);
  expect(files.filter((file) => !accepts(parse(read(`examples/${file}`))))).toEqual([]);
});

test.each([
  ['density: 0.3', 'density: 3'],
  ['times', 'time'],
  ['steps', 'step'],
])('the schema refuses %s as %s', (from, to) => {
  expect(
    accepts(parse(read('examples/first-run.yaml').replace(new RegExp(`(?<=[{,] )${from}`), to))),
  ).toBe(false);
});
