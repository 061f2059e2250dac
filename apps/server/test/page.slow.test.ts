import { expect, test } from 'vitest';
import { executablePath } from '../../../tools/test/chromium.js';
import { scratchFolder, until } from '../../../tools/test/run-command.js';
import { downloaded, look, openBrowser, userOf } from './browser.js';
import { config, serve } from './serve.js';

test.skipIf(!executablePath)(
  'the page starts, follows and cancels runs, and explores a state',
  async () => {
    const [{ url }, browser] = await Promise.all([
      serve(scratchFolder(), '--token', 'sesame', '--workers', '1'),
      openBrowser(),
    ]);
    const page = await browser.newPage();
    const { shows, press, go } = userOf(page);

    await page.goto(url);
    await page.getByLabel('Token').fill('sesame');
    await look(page, 'token');
    const faults = [];
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('pageerror', (error) => faults.push(error.message));
    page.on(
      'request',
      (request) =>
        /^(data:|blob:|http:..127.0.0.1:)/.test(request.url()) || faults.push(request.url()),
    );
    await press('Sign in');
    await go('Runs');
    await shows('No runs yet');
    await look(page, 'empty');

    await go('New run');
    const editor = page.getByLabel('Config');
    await until(async () => (await editor.inputValue()).includes('samples: 200_000'));
    await editor.fill(config(1e9).replace('density', 'densty'));
    await shows('Line 3: state.densty is not a known key');
    expect(await page.locator('#gutter .wrong').textContent()).toBe('3');
    await look(page, 'editor');

    // A run that would not end: it updates until it is cancelled.
    const name = '<img src=x onerror=alert(1)>';
    await editor.fill(config(1e9, 2000));
    await page.getByLabel('Name').fill(name);
    await press('Start');
    await page.getByRole('heading', { name }).waitFor();
    await look(page, 'waiting');
    const estimates = () => page.locator('#rows td').nth(3).textContent();
    const first = await estimates();
    await until(async () => (await estimates()) !== first);
    await page.locator('#figures svg').first().waitFor();
    await shows(/^The estimates below rest on [\d,]+ samples/);
    await look(page, 'running');
    await press('Cancel');
    await shows('Cancelled');

    await press('Edit as a new run');
    await editor.fill(config(20_000, 2000));
    await page.getByLabel('Name').fill('short');
    await press('Start');
    await shows('20,000 of 20,000 samples');
    await shows(/^Done$/);
    await shows(/^Agrees/);
    expect(String(await downloaded(page, page.getByRole('link', { name: 'result.csv' })))).toMatch(
      /^observable,quantity/,
    );
    const figure = page.locator('#figures figure').first();
    const widthOf = async (part) => (await part.boundingBox()).width;
    await until(async () => {
      await figure.locator('.role-mark > [aria-label]').nth(2).hover({ force: true });
      return page.getByRole('tooltip').isVisible();
    });
    expect(await page.getByRole('tooltip').textContent()).toMatch(/n: \d+\n.*: .* ± .*\nexact: /);
    expect(await widthOf(figure.locator('svg'))).toBe(await widthOf(page.locator('#figures')));
    await look(page, 'tooltip');
    expect(String(await downloaded(page, figure.getByRole('link', { name: 'SVG' })))).toMatch(
      /^<svg/,
    );
    expect(String(await downloaded(page, figure.getByRole('link', { name: 'PDF' })))).toMatch(
      /^%PDF/,
    );
    await go('Runs');
    await shows('cancelled');
    await look(page, 'runs');
    await go(name);
    await shows(/^Agrees/);

    await go('Explorer');
    await until(() => page.evaluate('document.querySelector("#diagram").naturalWidth'));
    await page.setViewportSize({ width: 390, height: 860 });
    expect((await page.locator('#diagram').boundingBox()).width).toBeLessThan(390);
    await look(page, 'first-diagram');
    await page.getByLabel('State:').fill('111..1....');
    await shows('Solitons: 3, 1.');
    await press('Box 8');
    await shows('Solitons: 3, 1, 1.');
    await page.getByLabel('Capacity').fill('0');
    await shows('The capacity must be');
    await page.getByLabel('Capacity').fill('inf');
    await page.getByLabel('Carrier loads').check();
    await page.getByLabel('of the energy').fill('2');
    await until(async () =>
      />load<[^]*>η</.test(decodeURIComponent(await page.locator('#diagram').getAttribute('src'))),
    );
    await press('Random state');
    expect(await page.getByLabel('State:').inputValue()).toMatch(/^[1.]{10}$/);
    await look(page, 'explorer');
    await page.getByLabel('Carrier loads').uncheck();
    await page.getByLabel('of the energy').fill('');
    await page.getByLabel('Sites').fill('1000');
    await press('Random state');
    await page.getByRole('textbox', { name: 'Steps' }).fill('500');
    await until(() => page.evaluate('document.querySelector("#diagram").naturalHeight === 581'));
    const png = await downloaded(page, page.getByRole('link', { name: 'Save the picture' }));
    expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([
      'PNG',
      1000,
      581,
    ]);
    await look(page, 'gas');
    expect(faults).toEqual([]);
  },
);
