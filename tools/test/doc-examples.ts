/**
 * Runs the examples in the docs, by the language of their block:
 * - console: each `$` line runs, and must print the lines below it. `…` matches anything.
 * - yaml: it must be a config that runs.
 * - ts: it is the file that its first line names, or else a plugin that runs.
 * - python: it runs on the store that the tests keep, as `results/long`.
 * - in the tutorial, all blocks run in one folder, and one that starts with a file's name is saved as that.
 * - on the Python page, the blocks are one program, and each `print(…)  # text` must print that text.
 * - js: it runs, and each `console.log(…); // text` must print that text.
 */
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { inThisThread } from '@boxball/pipeline';
import { loadConfig, runPlan } from '@boxball/runner';
import { expect, test } from 'vitest';
import { findProgram } from './optional.js';
import { BIN, ROOT, runCommand, scratchFolder } from './run-command.js';

const listed = (folder) => readdirSync(join(ROOT, folder)).map((name) => `${folder}/${name}`);
export const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...listed('docs'),
  ...listed('packages').map((p) => `${p}/README.md`),
].filter((page) => page.endsWith('.md') && existsSync(join(ROOT, page)));

function pattern(lines) {
  const escaped = lines.join('\n').replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
  return new RegExp(`^${escaped.replaceAll('…', '[^]*')}$`);
}

const hasMsgpack = (path) => spawnSync(path, ['-c', 'import msgpack']).status === 0;
const python = findProgram(['python3'], { what: 'python3 with msgpack', works: hasMsgpack });

const hasPandas = (path) => spawnSync(path, ['-c', 'import pandas']).status === 0;
const analyst = findProgram(['python3'], { what: 'python3 with pandas', works: hasPandas });

const RUNNERS = {
  async console(code, cwd) {
    const env = { PATH: [cwd, process.env.PATH].join(delimiter) };
    for (const session of code.split(/^\$ /m).slice(1)) {
      const [command, ...expected] = session.trimEnd().split('\n');
      const { status, stdout, stderr } = await runCommand('sh', ['-c', command], { cwd, env });
      const fails = expected[0]?.startsWith('error:') ?? false;
      expect(status !== 0, `${command}\n${stderr}`).toBe(fails);
      if (expected.length > 0)
        expect((fails ? stderr : stdout).trimEnd()).toMatch(pattern(expected));
    }
  },
  async yaml(code, cwd) {
    const options = { file: join(cwd, 'config.yaml'), settings: ['samples=8'] };
    const { plan, plugins } = await loadConfig(code, options);
    const { rows, warnings } = await runPlan(plan, { executor: inThisThread(plugins.registry) });
    expect(rows.length).toBeGreaterThan(0);
    expect(warnings).toEqual([]);
  },
  async ts(code, cwd) {
    const [, file, body] = /^\/\/ (examples\/\S+)\n(.*)/s.exec(code) ?? [];
    if (file) return expect(body).toBe(readFileSync(join(ROOT, file), 'utf8'));
    writeFileSync(join(cwd, 'plugin.ts'), code);
    const state = 'samples: 8\nlattice: { sites: 200 }\nstate: { use: iid, density: 0.3 }';
    const name = /name: '(.*)'/.exec(code)[1];
    const [use, observable] = code.includes('defineDynamics')
      ? [name, 'mean-current']
      : ['box-ball', name];
    const rest = `dynamics: { use: ${use}, capacity: 3, steps: 4 }\nplugins: ./plugin.ts\nobservables: ${observable}`;
    await RUNNERS.yaml(`${state}\n${rest}`, cwd);
  },
  async python(code, cwd) {
    cpSync(join(ROOT, 'packages/runner/test/data/format-1'), join(cwd, 'results/long'), {
      recursive: true,
    });
    const { stdout, stderr } = await runCommand(python, ['-c', code], { cwd });
    const [, name, time, mean] = stdout.split('\n')[0].split(' ');
    expect(stderr).toBe('');
    // The total current of 60 links at 0.61 each.
    expect([name, time, Math.round(mean / 10)]).toEqual(['current-correlation', '0', 4]);
  },
  async js(code, cwd) {
    symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'));
    writeFileSync(join(cwd, 'example.mjs'), code);
    const { stdout, stderr } = await runCommand(process.execPath, ['example.mjs'], { cwd });
    const expected = Array.from(code.matchAll(/console\.log\(.*; \/\/ (.*)/g), (match) => match[1]);
    expect(stderr).toBe('');
    expect(stdout.trimEnd()).toMatch(pattern(expected));
  },
};

function folderWithCommand() {
  const cwd = scratchFolder();
  symlinkSync(BIN, join(cwd, 'boxball'));
  return cwd;
}

/** Defines the tests of one page: that of its links, and those of its blocks. */
export function testPage(page) {
  const text = readFileSync(join(ROOT, page), 'utf8');
  const blocks = Array.from(
    text.matchAll(/^```(console|yaml|js|ts|python)\n(.*?)^```/gms),
    ([, kind, code]) => [kind, code],
  );

  test('links only to files that exist', () => {
    const targets = Array.from(text.matchAll(/\]\((?!https?:)([^)#]+)/g), (match) => match[1]);
    expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
  });

  if (page === 'docs/python.md') {
    test.skipIf(!analyst)('runs as one program, and prints what it says', async () => {
      const cwd = folderWithCommand();
      const program = blocks.map(([, code]) => code).join('\n');
      const env = { PATH: [cwd, process.env.PATH].join(delimiter), PYTHONIOENCODING: 'utf8' };
      const { status, stdout, stderr } = await runCommand(analyst, ['-c', program], { cwd, env });
      expect(status, stderr).toBe(0);
      const expected = Array.from(program.matchAll(/^print\(.*\) {2}# (.*)/gm), ([, text]) => text);
      expect(stdout.trimEnd().split('\n')).toEqual(expected);
    });
    return;
  }

  if (page === 'docs/tutorial.md') {
    test('works from its first command to its last', async () => {
      const cwd = folderWithCommand();
      for (const [kind, code] of blocks) {
        if (kind === 'console') await RUNNERS.console(code, cwd);
        else writeFileSync(join(cwd, /^(?:#|\/\/) (\S+)/.exec(code)[1]), code);
      }
    });
    return;
  }

  test.each(blocks.filter(([kind]) => kind !== 'python' || python))(
    'example %$ (%s) works',
    async (kind, code) => {
      const cwd = folderWithCommand();
      cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });
      await RUNNERS[kind](code, cwd);
    },
  );
}

/** These pages have long sessions at the console, which `npm run test:slow` runs. */
export const isSlow = (page) => page.startsWith('docs/') || page === 'README.md';
