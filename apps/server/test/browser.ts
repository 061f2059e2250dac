import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { launchChromium } from '../../../tools/test/chromium.js';

/** Its tabs share their cookies, storage and connections. */
export async function openBrowser(options) {
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const context = await browser.newContext(options);
  context.setDefaultTimeout(90_000);
  return context;
}

export const userOf = (page) => ({
  shows: (text) => page.getByText(text).filter({ visible: true }).first().waitFor(),
  press: (name) => page.getByRole('button', { name, exact: true }).press('Enter'),
  go: (name) => page.getByRole('link', { name, exact: true }).click(),
  field: (name) => page.getByLabel(name, { exact: true }),
});

export async function visit(browser, url) {
  const page = await browser.newPage();
  await page.goto(url);
  return { page, ...userOf(page) };
}

/** With BOXBALL_SCREENSHOTS naming a folder, each view is saved there, wide and narrow. */
export async function look(page, name) {
  for (const width of [390, 1280]) {
    await page.setViewportSize({ width, height: 860 });
    expect(await page.evaluate('document.documentElement.scrollWidth'), name).toBeLessThanOrEqual(
      width,
    );
    const folder = process.env.BOXBALL_SCREENSHOTS;
    if (folder)
      await page.screenshot({ path: join(folder, `${name}-${width}.png`), fullPage: true });
  }
}

export async function downloaded(page, link) {
  const [download] = await Promise.all([page.waitForEvent('download'), link.click()]);
  return Buffer.concat(await (await download.createReadStream()).toArray());
}
