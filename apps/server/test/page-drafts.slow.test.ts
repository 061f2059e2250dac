/** The editor and the explorer. */
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { executablePath } from '../../../tools/test/chromium.js';
import { boxball, ROOT, scratchFolder, until } from '../../../tools/test/run-command.js';
import { downloaded, look, openBrowser, visit } from './browser.js';
import { config, serve } from './serve.js';

const TASEP = join(ROOT, 'examples/models/tasep.ts');
const circlesIn = (svg) => svg.match(/<circle [^>]*>/g);

async function openExplorer() {
  const { url } = await serve(scratchFolder(), '--plugin', TASEP);
  const user = await visit(await openBrowser(), `${url}/#explorer`);
  await user.shows('Solitons');
  /** The saved SVG, once its caption has these words. */
  async function saved(words) {
    await until(async () =>
      (await user.page.locator('#diagram').getAttribute('alt')).includes(words),
    );
    return String(await downloaded(user.page, user.page.getByText('Save the picture')));
  }
  return { ...user, saved, state: user.page.getByLabel('State:') };
}

describe.skipIf(!executablePath)('the page', () => {
  test('keeps each typed config through a reload and another example', async () => {
    const { url } = await serve(scratchFolder());
    const { page, field, press } = await visit(await openBrowser(), url);
    const holds = (text) => until(async () => (await field('Config').inputValue()).includes(text));
    await holds('samples');
    await field('Config').fill(config(111));
    await page.reload();
    await holds('samples: 111');
    await page.locator('#example').selectOption('mean-current');
    await holds('mean-current');
    await field('Config').fill(config(222));
    await page.locator('#example').selectOption({ index: 1 });
    await holds('samples: 111');
    await look(page, 'drafts');
    await press('Discard this draft');
    await holds('samples: 222');
    expect(await page.locator('optgroup[label="Your drafts"] option').count()).toBe(1);
  });

  test('keeps a drawn state, and its length unless Sites is changed', async () => {
    const { page, field, press, state, shows } = await openExplorer();
    await press('Clear');
    expect(await state.inputValue()).toBe('.'.repeat(24));
    await press('Box 20');
    await field('Sites').clear();
    await field('Sites').pressSequentially('30');
    const drawn = `${'.'.repeat(20)}1${'.'.repeat(9)}`;
    expect(await state.inputValue()).toBe(drawn);
    await page.reload();
    await shows('Solitons: 1.');
    expect(await state.inputValue()).toBe(drawn);
  });

  test.each([7, 14])('gives %i sizes of solitons a colour each', async (count) => {
    const { page, state, saved } = await openExplorer();
    const sizes = Array.from({ length: count }, (_, k) => k + 1);
    await state.fill(sizes.map((size) => '1'.repeat(size) + '.'.repeat(size + 1)).join(''));
    const svg = await saved(`${count * (count + 2)} sites`);
    expect(new Set(circlesIn(svg).map((circle) => /fill="(.*)"/.exec(circle)[1])).size).toBe(count);
    await look(page, `sizes-${count}`);
  });

  test.each([
    ['21..12......', { Colours: '2' }, '--colours 2 --capacity 4', '2 colours'],
    ['11 .1 .. .. ..', { 'Balls in a box': '2' }, '--box 2 --capacity 4', 'ring of 5 sites'],
    [
      '111..1......',
      { Dynamics: 'stochastic', miss: '0.3', Seed: '7' },
      '--dynamics stochastic --set miss=0.3 --seed 7 --capacity 4',
      'stochastic, miss=0.3, capacity 4, seed 7',
    ],
    [
      '111..1......',
      { Dynamics: 'tasep', hop: '0.5' },
      `--plugin ${TASEP} --set hop=0.5`,
      'tasep, hop=0.5, seed 1',
    ],
  ])(
    'draws %s with %j as evolve does, and says so in the picture',
    async (text, fields, flags, words) => {
      const { page, field, state, saved } = await openExplorer();
      await state.fill(text);
      await field('Carrier loads').check();
      for (const [name, value] of Object.entries(fields))
        await (name === 'Dynamics'
          ? page.locator('#dynamics').selectOption(value)
          : field(name).fill(value));
      const svg = await saved(words);
      const args = [
        'evolve',
        text,
        '--steps',
        '6',
        '--loads',
        '--format',
        'svg',
        ...flags.split(' '),
      ];
      const { stdout } = await boxball(args);
      const drawing = (own) => own.slice(own.indexOf('<rect'), own.lastIndexOf('<circle'));
      expect(drawing(svg)).toBe(drawing(stdout));
      expect(svg.slice(svg.lastIndexOf('<circle'))).toContain(words);
      await look(page, `explorer-${Object.values(fields)[0]}-${text.length}`);
    },
  );
});
