import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();

async function violations(file, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath: `packages/${file}.ts` });
  return messages.filter(({ ruleId }) => ruleId?.startsWith('no-restricted')).length;
}

test.each([
  ['lattice/src/x', "import '@boxball/tba';"],
  ['tba/src/x', "import '@boxball/lattice';"],
  ['tba/src/x', "await import('@boxball/lattice');"],
  ['stats/src/x', "import '../../tba/src/index.js';"],
  ['pipeline/src/x', "import 'node:fs';"],
  ['observables/src/builtins/x', "import '../records.js';"],
])('lint refuses in %s: %s', async (file, code) => {
  expect(await violations(file, code)).toBe(1);
});

test('lint allows an import that points up the table', async () => {
  expect(await violations('lattice/src/x', "import '@boxball/crystal';")).toBe(0);
});
