import { readdirSync, readFileSync } from 'node:fs';
import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** The layers that each layer may import. A project names its own in the nx tags of its package.json. */
const MAY_IMPORT = {
  text: [],
  simulation: ['simulation'],
  oracle: ['text'],
  statistics: [],
  measuring: ['text', 'simulation', 'oracle', 'statistics'],
  pipeline: ['text', 'simulation', 'oracle', 'statistics', 'measuring'],
  presentation: ['text', 'simulation', 'oracle', 'pipeline', 'presentation'],
  execution: ['text', 'simulation', 'oracle', 'statistics', 'measuring', 'pipeline'],
  app: [
    'text',
    'simulation',
    'oracle',
    'measuring',
    'pipeline',
    'presentation',
    'execution',
    'app',
  ],
};

const inRoot = (path) => new URL(path, import.meta.url);

function readProject(folder) {
  const { name, nx } = JSON.parse(readFileSync(inRoot(`${folder}/package.json`), 'utf8'));
  const tags = Object.fromEntries(nx.tags.map((tag) => tag.split(':')));
  return { folder, name, layer: tags.layer, runsIn: tags['runs-in'] };
}

const PROJECTS = ['packages', 'apps']
  .flatMap((top) => readdirSync(inRoot(top)).map((name) => `${top}/${name}`))
  .concat('tools/bench')
  .map(readProject);
const projectIn = (folder) => PROJECTS.find((project) => project.folder === folder);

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

function boundaries({ name, layer, runsIn }) {
  const allowed = PROJECTS.filter(
    (other) =>
      other.name !== name &&
      MAY_IMPORT[layer].includes(other.layer) &&
      (runsIn === 'node' || other.runsIn === 'browser'),
  ).map((other) => other.name);
  const message = `${name} may import ${allowed.join(', ') || 'no other Boxball package'}, by name.`;
  return [
    {
      regex: `^(?=@boxball/)(?!(${allowed.join('|')})(/internal|/native|/address-space)?$)`,
      message,
    },
    { regex: '^(\\.\\./)+.*/(src|dist)/', message },
    ...(runsIn === 'node' ? [] : [NO_NODE]),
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
  PROJECTS.map((project) => forbid([`${project.folder}/src/**`], boundaries(project))),
  forbid(
    ['packages/circuit/src/native/**'],
    boundaries({ ...projectIn('packages/circuit'), runsIn: 'node' }),
  ),
  forbid(
    ['apps/server/src/page/**'],
    boundaries({ ...projectIn('apps/server'), runsIn: 'browser' }),
  ),
  forbid(
    ['packages/observables/src/builtins/*/**'],
    [
      ...boundaries(projectIn('packages/observables')),
      {
        regex: '^\\.\\./\\.\\./(?!plugin-api\\.js$)|/internal$',
        message: "A built-in uses only what a user's plugin can.",
      },
    ],
  ),
);
