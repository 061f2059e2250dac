import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseState, step } from '@boxball/lattice';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { boxball, scratchFolder } from '../../../tools/test/run-command.js';

const TITLE = '<b>&amp; (λ) \\ T₃</b>';

function folderWithConfig(style = { title: TITLE }, samples = 256) {
  const cwd = scratchFolder();
  const config = {
    samples,
    lattice: { sites: 2000 },
    state: { use: 'iid', density: 0.3 },
    dynamics: { capacity: 3, steps: 4 },
    observables: [{ use: 'density-profile', bin: 200 }],
    figures: { 'density-profile': { density: style } },
  };
  writeFileSync(join(cwd, 'run.json'), JSON.stringify(config));
  return cwd;
}

const figuresIn = (folder) => readdirSync(folder).filter((name) => /(svg|pdf|png)$/.test(name));

test("a PDF is vector art with its font embedded, and a user's text stays text", async () => {
  const cwd = folderWithConfig();
  expect(
    (await boxball(['run', 'run.json', '--out', 'o', '--figures', 'pdf'], { cwd })).status,
  ).toBe(0);
  expect(figuresIn(join(cwd, 'o'))).toEqual(['density-profile-density.pdf']);
  const pdf = join(cwd, 'o/density-profile-density.pdf');
  const bytes = readFileSync(pdf, 'latin1');
  expect(bytes).toContain('/FontFile2');
  expect(bytes).not.toMatch(/Subtype .Image|Helvetica/);
  if (process.env.BOXBALL_NO_SKIP)
    expect(execFileSync('pdftotext', [pdf, '-'], { encoding: 'utf8' })).toContain(TITLE);
});

test('report draws a PNG of a stored run, in which the title has ink', async () => {
  const cwd = folderWithConfig();
  await boxball(['run', 'run.json', '--out', 'o'], { cwd });
  await boxball(['report', 'o', '--figures', 'svg,png'], { cwd });
  const read = (ending) => readFileSync(join(cwd, `o/density-profile-density.${ending}`));
  const { width, data, channels } = decode(read('png'));
  expect(width).toBe(3 * Number(/width="(\d+)"/.exec(read('svg'))[1]));
  expect(
    data.subarray(0, 90 * width * channels).filter((value) => value < 50).length,
  ).toBeGreaterThan(3000);
});

test('a figure that a folder has in another format is drawn again', async () => {
  const cwd = folderWithConfig();
  const pdf = () => readFileSync(join(cwd, 'o/density-profile-density.pdf'));
  await boxball(['run', 'run.json', '--out', 'o', '--figures', 'pdf'], { cwd });
  const before = pdf();
  await boxball(['run', 'run.json', '--out', 'o', '--set', 'samples=512'], { cwd });
  expect(pdf().equals(before)).toBe(false);
  cpSync(join(cwd, 'o/density-profile-density.vl.json'), join(cwd, 'o/older.vl.json'));
  const { stderr } = await boxball(['report', 'o'], { cwd });
  expect(stderr.match(/warning.*/g)).toEqual([
    expect.stringContaining('older was not drawn again'),
  ]);
});

test('far points cost no format, and a letter that the font lacks is named', async () => {
  const y = { formula: 'value * exp(x / 20)', log: false, range: [0, 100] };
  const cwd = folderWithConfig({ y, title: '𝔏', curves: [{ formula: '1e30 * (x - 99)' }] });
  const { stderr } = await boxball(['run', 'run.json', '--out', 'o', '--figures', 'pdf,png'], {
    cwd,
  });
  expect(stderr.match(/warning.*/g)).toEqual(
    ['pdf', 'png'].map((format) => expect.stringContaining(`${format} has empty boxes for 𝔏`)),
  );
  expect(figuresIn(join(cwd, 'o'))).toHaveLength(2);
});

test("a curve's table is kept in the store, and its label stays text in a PDF", async () => {
  const cwd = folderWithConfig({
    legend: `${TITLE} {t}`,
    curves: [{ file: 't.csv', label: TITLE }],
  });
  writeFileSync(join(cwd, 't.csv'), 'x,y\n0,0.3\n2000,0.301\n');
  await boxball(['run', 'run.json', '--out', 'o'], { cwd });
  rmSync(join(cwd, 't.csv'));
  expect((await boxball(['report', 'o', '--figures', 'pdf'], { cwd })).status).toBe(0);
  const file = join(cwd, 'o/density-profile-density');
  expect(readFileSync(`${file}.vl.json`, 'utf8')).toContain('0.301');
  if (process.env.BOXBALL_NO_SKIP)
    expect(
      execFileSync('pdftotext', [`${file}.pdf`, '-'], { encoding: 'utf8' }).split(TITLE),
    ).toHaveLength(4);
});

test('a run without --figures loads none of their libraries', async () => {
  const cwd = folderWithConfig();
  const loaded = async (...flags) => {
    const env = { ...process.env, NODE_DEBUG: 'esm' };
    const { stderr } = await boxball(['run', 'run.json', '--out', 'o', ...flags], { cwd, env });
    return ['pdfkit', 'resvg'].filter((name) => stderr.includes(name));
  };
  expect(await loaded()).toEqual([]);
  expect(await loaded('--figures', 'png')).toEqual(['resvg']);
});

test('a wrong formula stops a long run at its first rows', async () => {
  const cwd = folderWithConfig({ x: { formula: 'x / tau' } }, 1e10);
  const { status, stderr } = await boxball(['run', 'run.json', '--workers', '2'], { cwd });
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/error: run.json:1:\d+ .*"tau".*the names are x, t,.*\n$/),
  ]);
});

test('a space-time picture has a square for each box, in the colour of its soliton', async () => {
  const cwd = scratchFolder();
  const text = '111..1.......';
  await boxball(['evolve', text, '--capacity', '3', '--steps', '4', '--out', 'a.png'], { cwd });
  const { width, height, data, palette } = decode(readFileSync(join(cwd, 'a.png')));
  expect([width, height]).toEqual([13 * 16, 5 * 16]);
  let state = parseState(text);
  for (let t = 0; t < 5; t++, state = step(state, 3)) {
    const colours = Array.from(state, (_, x) =>
      String(palette[data[(16 * t + 15) * width + 16 * x]]),
    );
    expect(colours.map((colour) => Number(colour !== '255,255,255'))).toEqual([...state]);
    const counts = [...new Set(colours)].map(
      (colour) => colours.filter((other) => other === colour).length,
    );
    expect(counts.sort()).toEqual([1, 3, 9]);
  }
});

test.each([
  ['run run.json --figures pdf', '--figures needs --out'],
  ['run run.json --out o --figures jpg', 'one or more of svg,pdf,png'],
  ['evolve 110000 --capacity 2 --steps 1 --format png', '--out must name a file'],
  ['evolve 110000 --capacity 2 --steps 1 --out a.gif', 'ends in .png'],
  ['evolve 110000 --capacity 2 --steps 1 --out a.png --loads', 'not built for png'],
  ['evolve 110000 --capacity 2 --steps 1e9 --out a.png', 'limit of 20000000'],
  ['evolve @run.json --capacity 2 --steps 1 --format svg --out run.json', 'is an input'],
])('%s is refused', async (command, message) => {
  const cwd = folderWithConfig();
  if (command.includes('@')) writeFileSync(join(cwd, 'run.json'), '1100');
  expect(await boxball(command.split(' '), { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
