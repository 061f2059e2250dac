import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { ROOT } from './run-command.js';

const eslint = new ESLint();

async function violations(file, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath: `${file}.ts` });
  return messages.filter(({ ruleId }) => ruleId?.startsWith('no-restricted')).length;
}

test.each([
  ['packages/lattice/src/x', "import '@boxball/tba';"],
  ['packages/tba/src/x', "import '@boxball/lattice';"],
  ['packages/tba/src/x', "await import('@boxball/lattice');"],
  ['packages/stats/src/x', "import '../../tba/src/index.js';"],
  ['packages/pipeline/src/x', "import 'node:fs';"],
  ['packages/observables/src/builtins/observables/x', "import '../../stream/records.js';"],
  ['packages/runner/src/x', "import '@boxball/server';"],
  ['apps/cli/src/x', "import '../../../packages/tba/src/index.js';"],
  ['apps/cli/src/x', "import '@boxball/stats';"],
  ['apps/server/src/page/x', "import '@boxball/runner';"],
])('lint refuses in %s: %s', async (file, code) => {
  expect(await violations(file, code)).toBe(1);
});

test('lint allows an import that points up the table', async () => {
  expect(await violations('packages/lattice/src/x', "import '@boxball/crystal';")).toBe(0);
});

const sourcesIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((file) => /(^|\/)src\/.*\.ts$/.test(file))
    .map((file) => join(ROOT, folder, file));

test('no files import each other in a circle', () => {
  const importsOf = (file) =>
    Array.from(
      readFileSync(file, 'utf8').matchAll(/(?:from |import\()'(\..*?)\.js'/g),
      ([, path]) => join(dirname(file), `${path}.ts`),
    );
  const left = new Map(
    ['packages', 'apps'].flatMap(sourcesIn).map((file) => [file, importsOf(file)]),
  );
  expect(left.size).toBeGreaterThan(100);
  // What remains, once all files that import none of the rest are taken away, leads into a circle.
  for (let before; before !== left.size;) {
    before = left.size;
    for (const [file, imports] of left)
      if (!imports.some((other) => left.has(other))) left.delete(file);
  }
  expect([...left.keys()]).toEqual([]);
});

test("no built-in observable tests a state's name", () => {
  const files = sourcesIn('packages').filter((file) =>
    /builtins.(currents|densities|solitons|transfer)|src.theory/.test(file),
  );
  expect(files.length).toBeGreaterThan(10);
  expect(
    files.filter((file) =>
      /\buse\s*[!=]==|'(iid|two-temperature|domain-wall)'/.test(readFileSync(file, 'utf8')),
    ),
  ).toEqual([]);
});
