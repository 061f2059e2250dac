import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';

const MEASURING = ['circuit', 'crystal', 'lattice', 'tba', 'stats'];

/** Which Boxball packages each package may import. docs/architecture.md gives the reasons. */
const MAY_IMPORT = {
  circuit: [],
  crystal: ['circuit'],
  lattice: ['circuit', 'crystal'],
  tba: [],
  stats: [],
  observables: MEASURING,
  pipeline: [...MEASURING, 'observables'],
  report: ['lattice', 'pipeline'],
  paper: ['lattice', 'tba', 'pipeline', 'report'],
  runner: [...MEASURING, 'observables', 'pipeline'],
};

const NO_NODE = {
  regex: `^(node:.*|${builtinModules.join('|')})$|/native(/|$)`,
  message: 'This package must bundle for a browser.',
};

/** Holds for `import()` as well as for import declarations. */
function forbid(files, patterns) {
  const dynamic = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\u002F')}/]`,
    message,
  }));
  return {
    files,
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-syntax': ['error', ...dynamic],
    },
  };
}

function boundaries(name) {
  const allowed = MAY_IMPORT[name];
  const message = `${name} may import ${allowed.join(', ') || 'no other Boxball package'}, by name.`;
  return [
    { regex: `^@boxball/(?!(${allowed.join('|')})(/internal|/native)?$)`, message },
    { regex: '^(\\.\\./)+.*/(src|dist)/', message },
    ...(name === 'runner' ? [] : [NO_NODE]),
  ];
}

export default defineConfig(
  globalIgnores(['**/dist/', '.nx/']),
  js.configs.recommended,
  tseslint.configs.strict,
  { files: ['**/*.js'], languageOptions: { globals: { process: 'readonly', URL: 'readonly' } } },
  {
    files: ['**/src/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  Object.keys(MAY_IMPORT).map((name) => forbid([`packages/${name}/src/**`], boundaries(name))),
  forbid(
    ['packages/circuit/src/native/**'],
    boundaries('circuit').filter((rule) => rule !== NO_NODE),
  ),
  forbid(
    ['packages/observables/src/builtins/**'],
    [
      ...boundaries('observables'),
      {
        regex: '^\\.\\./(?!plugin-api\\.js$)',
        message: "A built-in uses only what a user's plugin can.",
      },
    ],
  ),
);
