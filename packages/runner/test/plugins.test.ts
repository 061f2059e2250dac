import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decompose, evolve, sampleRings } from '@boxball/lattice';
import { runOnStates } from '@boxball/observables';
import { execute, inThisThread } from '@boxball/pipeline';
import { lastValueFrom } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../../../tools/test/run-command.js';
// The built files, since a worker thread cannot start from the source.
import { createThreadPool, loadConfig, loadPlugins } from '../dist/index.js';

const config = (plugin, observables = 'mine') => `samples: 300
lattice: { sites: 60 }
state: { use: iid, density: 0.3 }
dynamics: { capacity: 3, steps: 4 }
plugins: [${plugin}]
observables: [${observables}]`;

const IMPORTS =
  "import { carry, combine, current, load, option, perRing, site } from '@boxball/observables';\n";
const BALLS = 'measure: (frame) => ({ balls: frame.total(site()) })';
const mine = (hooks) => `${IMPORTS}export default {\n name: 'mine',\n ${hooks} };`;

async function run(files, text, folder = scratchFolder(files)) {
  const { plan, plugins } = await loadConfig(text, { file: join(folder, 'c.yaml') });
  return (await lastValueFrom(execute(plan, inThisThread(plugins.registry)))).result();
}

test('the plain way and the fast way give the same rows', async () => {
  const measure = `measure(frame) {
    const sum = (values: Float64Array): number => values.reduce((a, b) => a + b);
    const plain = perRing(frame, (ring) => ({ a: sum(ring.loads), b: sum(ring.current(4, 2)) }));
    return { ...plain, c: frame.total(load(3)), d: frame.total(current(4, 2)) };
  }`;
  const { rows } = await run({ 'p.ts': mine(measure) }, config('./p.ts'));
  const [a, b, c, d] = rows.map(({ value, error }) => [value, error]);
  expect([a, b]).toEqual([c, d]);
  expect(a[0]).toBeGreaterThan(b[0]);
});

test('a plugin that overwrites all it gets does not disturb another', async () => {
  const vandal = mine(`measure(frame) {
    frame.total(load(3)).fill(0);
    return perRing(frame, ({ sites, loads }) => (sites.fill(1), loads.fill(9), { x: 1 }));
  }, times: () => [0, 4]`);
  const both = await run({ 'p.ts': vandal }, config('./p.ts', 'mine, current-correlation'));
  expect(both.rows.slice(2)).toEqual((await run({}, config('', 'current-correlation'))).rows);
});

test('the random numbers of a ring are its own, whatever else is measured', async () => {
  const dice = mine('measure: (frame) => perRing(frame, (ring) => ({ u: ring.random() }))');
  const [alone] = (await run({ 'p.ts': dice }, config('./p.ts'))).rows;
  const both = await run({ 'p.ts': dice }, config('./p.ts', '{ use: mine, id: other }, mine'));
  expect(both.rows[1]).toEqual(alone);
  expect(Math.abs(alone.value - 0.5)).toBeLessThan(4 * alone.error);
  expect(alone.error / Math.sqrt(1 / 12 / 300)).toBeCloseTo(1, 0);
});

test.each([
  ['carry((n, ball) => n + ball, [site()])', /may grow without bound.*Math\.min/],
  ['combine(() => 0, Array(13).fill(site()))', /limit is 4096.*perRing/],
  ['combine((ball) => ball / 2, [site()])', /gives 0.5 for \(1\)/],
  ['combine(() => Math.random() < 0.01, [site()])', /calls Math.random/],
  ['combine((ball) => ball.no.such, [site()])', /fails for \(0\)/],
  ['carry((odd, ball) => odd ^ ball, [site()])', /sample \d+: give it \{ open: true \}/],
])('the error for %s names its line, in a total and in a flow', async (field, cause) => {
  for (const read of ['total', 'flow']) {
    const hooks = `flows: () => ${read === 'flow' ? '[field]' : '[]'}, measure: (frame) => ({ x: frame.${read}(field) })`;
    const plugin = `${mine(hooks)}\nconst field = ${field};`;
    const { message } = await run({ 'p.ts': plugin }, config('./p.ts')).catch((error) => error);
    expect(message).toMatch(/plugin mine \(.*p\.ts:5\)/);
    expect(message).toMatch(cause);
  }
});

test('a memory tilts a run as the built-in field does', async () => {
  const scoring = (field) =>
    mine(`flows: () => [${field}], score: (frame) => frame.flow(${field}), ${BALLS}`);
  const written = 'carry((u, ball) => Math.max(0, Math.min(3, u + 2 * ball - 1)), [site()])';
  const text = `${config('./p.ts').replace('0.3', '0.1')}\ntilt: { by: mine, lambda: -0.3, moves: 50 }`;
  const { rows } = await run({ 'p.ts': scoring(written) }, text);
  expect(rows).toEqual((await run({ 'p.ts': scoring('load(3)') }, text)).rows);
});

describe('a plugin may be', () => {
  const expectRuns = async (...args) =>
    expect((await run(...args)).rows[0]).toMatchObject({ quantity: 'balls', samples: 300 });

  test('an ES module', () => expectRuns({ 'p.mjs': mine(BALLS) }, config('p.mjs')));

  test('CommonJS', () =>
    expectRuns(
      {
        'p.cjs': `const { site } = require('@boxball/observables'); module.exports = { name: 'mine', ${BALLS} };`,
      },
      config('./p.cjs'),
    ));

  test('a named export, in UTF-16', () =>
    expectRuns(
      { 'p.ts': Buffer.from(`\uFEFF${mine(BALLS).replace('default', 'const a =')}`, 'utf16le') },
      config('./p.ts'),
    ));

  test('an npm package', async () => {
    const folder = scratchFolder();
    const home = join(folder, 'node_modules', 'their-plugin');
    mkdirSync(home, { recursive: true });
    writeFileSync(join(home, 'package.json'), '{ "type": "module", "exports": "./main.js" }');
    writeFileSync(join(home, 'main.js'), "export { default } from './inner.js';");
    writeFileSync(join(home, 'inner.js'), mine(BALLS));
    await expectRuns({}, config('their-plugin'), folder);
  });
});

test.each([
  [
    'a syntax error',
    `${IMPORTS}\nexport default { name: ; }`,
    /c\.yaml:5:11 cannot load the plugin \.\/p\.ts: .*p\.ts:3: ParseError: Unexpected token/,
  ],
  ['a missing import', "import 'left-out';", /p\.ts:1: Cannot find module 'left-out'/],
  [
    'a name clash',
    mine(BALLS).replace('mine', 'transfer'),
    /p\.ts: the name transfer is already that of a built-in/,
  ],
  ['no export', 'const a = 1;', /p\.ts exports no plugin/],
  [
    'a misspelt hook',
    mine(`${BALLS}, estimates() {}`),
    /unknown hook "estimates": did you mean "estimate"/,
  ],
  [
    'an option without a validator',
    mine(`${BALLS}, options: { k: 3 }`),
    /needs a validator .* for its option k/,
  ],
  [
    'a missing option',
    mine(`${BALLS}, options: { k: option.integer() }`),
    /6:15 observables\[0\]\.k is missing/,
  ],
  [
    'an exception',
    mine("measure() { throw new Error('oops'); }"),
    /^plugin mine \(.*p\.ts:4\) failed in measure: oops$/,
  ],
  [
    'a NaN',
    mine('measure: (f) => perRing(f, ({ index }) => ({ r: 0 / (index - 7) }))'),
    /mine \(.*p\.ts\) .* column r: sample 7 gave NaN/,
  ],
  [
    'changing columns',
    mine('measure: (f) => ({ [f.first ? "b" : "a"]: f.total(site()) })'),
    /mine \(.*p\.ts\) .* changed from \{ a: moments \} to \{ b/,
  ],
  [
    'a short column',
    mine('measure: () => ({ a: new Float64Array(3) })'),
    /each of the 128 samples, got 3/,
  ],
  ['an async hook', mine('async measure() {}'), /cannot be async/],
  [
    'a failing operator',
    mine("operator: () => () => { throw new Error('oops'); }"),
    /p\.ts:4\) failed in operator: oops/,
  ],
  [
    'a misspelt statistic',
    mine(`${BALLS}, estimate: ({ balls }) => ({ m: balls.meen })`),
    /failed in estimate: the value of m is nothing/,
  ],
])('%s stops the run with its file and cause', async (_, source, message) => {
  await expect(run({ 'p.ts': source }, config('./p.ts'))).rejects.toThrow(message);
});

test('the hash covers what a plugin imports, and a thread refuses a changed file', async () => {
  const folder = scratchFolder({
    'p.ts': `import './helper.js';\n${mine(BALLS)}`,
    'helper.ts': '',
  });
  const { plan, plugins } = await loadConfig(config('./p.ts'), { file: join(folder, 'c.yaml') });
  writeFileSync(join(folder, 'helper.ts'), '// changed');
  expect((await loadPlugins(['./p.ts'], folder)).files[0].hash).not.toBe(plugins.files[0].hash);
  const pool = createThreadPool({ workers: 1, plugins });
  await expect(lastValueFrom(execute(plan, pool)).finally(pool.close)).rejects.toThrow(
    'was changed while',
  );
});

test("a fault in a plugin's helper is placed in the helper", async () => {
  const plugin = `import { scale } from './lib';\n${mine('measure: () => scale()')}`;
  for (const lib of [
    'export const scale = null.length;',
    'export const scale = () => null.length;',
  ]) {
    const files = { 'p.ts': plugin, 'lib.ts': `// A helper.\n\n${lib}` };
    await expect(run(files, config('./p.ts'))).rejects.toThrow(/lib\.ts:3\b/);
  }
});

test('a thread that a plugin ends is reported with the plugin', async () => {
  const folder = scratchFolder({ 'p.ts': mine('measure: () => process.exit()') });
  const { plan, plugins } = await loadConfig(config('./p.ts'), { file: join(folder, 'c.yaml') });
  const pool = createThreadPool({ workers: 1, plugins });
  await expect(lastValueFrom(execute(plan, pool)).finally(pool.close)).rejects.toThrow(
    /ended by process.exit while it ran the plugin mine \(.*p\.ts\)/,
  );
});

describe('the examples', () => {
  const example = (name) => new URL(`../../../examples/plugins/${name}`, import.meta.url).pathname;

  test.each([0.1, 0.3, 0.6])(
    'plant a soliton of its size in every ring at p = %d',
    async (density) => {
      const { registry } = await loadPlugins([example('soliton-in-a-gas.ts')]);
      const draw = (canvas) => registry.states.at(-1).draw(canvas, { density, size: 20 });
      const found = [];
      sampleRings({ description: { use: 'gas' }, draw }, { sites: 400, samples: 300, seed: 1 })
        .pipe(evolve({ capacity: 1, times: [0] }))
        .subscribe((frame) => {
          for (let k = 0; k < frame.size; k++) {
            const { sizes, owners } = decompose(frame.state(k));
            found.push([sizes[owners[0]], new Set(owners.slice(0, 40)).size]);
          }
        });
      expect(found).toEqual(Array(300).fill([20, 1]));
    },
  );

  test.each([0.3, 0.5])('measure what they say at p = %d', async (density) => {
    const file = example('three-observables.yaml');
    const settings = [`state.density=${density}`, 'samples=500', 'observables=[load-distribution]'];
    const { plan, plugins } = await loadConfig(readFileSync(file), { file, settings });
    const last = await lastValueFrom(execute(plan, inThisThread(plugins.registry)));
    expect(last.result().verdict).toMatchObject({ status: 'agrees', compared: 6 });
  });

  test('find the largest soliton, also one that is hidden in a collision', async () => {
    const { registry } = await loadPlugins([example('largest-soliton.ts')]);
    const probe = { id: 'largest', definition: registry.observables.at(-1), options: {} };
    const [row] = await runOnStates(probe, ['1101100000'], { capacity: 1, steps: 0 });
    expect(row.value).toBe(3);
  });
});
