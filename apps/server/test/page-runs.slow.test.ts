/** The page loses no run, no result and no way in. */
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { join } from 'node:path';
import { readResult } from '@boxball/runner';
import { describe, expect, onTestFinished, test } from 'vitest';
import { executablePath } from '../../../tools/test/chromium.js';
import { freePort, redisServer, startRedis } from '../../../tools/test/redis-server.js';
import { scratchFolder, startBoxball, until } from '../../../tools/test/run-command.js';
import { look, openBrowser, visit } from './browser.js';
import { config, serve } from './serve.js';

/** Its last point has a ring that no carrier can close, sooner or later. */
const FAILING = `samples: 100_000
lattice: { sites: 1000 }
state: { use: iid, density: 0.3 }
dynamics: { capacity: inf, steps: 10 }
observables: [mean-current]
sweep: { state.density: [0.1, 0.2, 0.3, 0.445] }`;

const PLUGIN = `export default { name: 'mine', measure: (frame) => ({ zero: new Float64Array(frame.size) }) };`;

/** Serves a server under /lab/, and gives it its own address as the host, as nginx does. */
async function startProxy(port) {
  const proxy = createServer((asked, answer) => {
    const headers = { ...asked.headers, host: `127.0.0.1:${port}` };
    const options = {
      host: '127.0.0.1',
      port,
      method: asked.method,
      path: asked.url.slice(4),
      headers,
    };
    const passed = request(options, (got) =>
      got.pipe(answer.writeHead(got.statusCode, got.headers)),
    );
    asked.pipe(passed.on('error', () => answer.writeHead(502).end('<h1>Bad Gateway</h1>')));
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void proxy.close().closeAllConnections());
  await once(proxy, 'listening');
  return `http://127.0.0.1:${proxy.address().port}/lab/`;
}

describe.skipIf(!executablePath)('the page', () => {
  test('shows a failed run with its error, and all that its store holds', async () => {
    const cwd = scratchFolder();
    const { url, call, finished } = await serve(cwd, '--workers=1');
    const { id } = (await call('/api/runs', FAILING)).json;
    const run = await finished(id);
    expect(run).toMatchObject({ status: 'failed', estimatedFrom: run.samples });
    const stored = await readResult(join(cwd, 'runs', id));
    expect(stored.samples).toBeGreaterThan(1000);
    expect(run.samples).toBe(stored.samples);
    const { page, shows } = await visit(await openBrowser(), `${url}/#run/${id}`);
    await shows(run.error);
    await shows(`rest on ${run.samples.toLocaleString('en-US')} samples`);
    await page.locator('#figures svg').first().waitFor();
    await look(page, 'failed');
  });

  test.skipIf(!redisServer)(
    'cancels from any of eight tabs, whose runs wait for Redis workers',
    async () => {
      const redis = await startRedis();
      const { url, call } = await serve(scratchFolder(), '--redis', redis.url);
      const browser = await openBrowser();
      const tabs = [];
      for (let k = 0; k < 8; k++) {
        const { id } = (await call('/api/runs', config(k === 1 ? 3000 : 1e9))).json;
        tabs.push(await visit(browser, `${url}/#run/${id}`));
        await tabs[k].shows(k === 0 ? /^Running$/ : 'Waiting in the queue');
      }
      for (const tab of tabs.toSpliced(1, 1).reverse()) {
        await tab.press('Cancel');
        await tab.shows('Cancelled');
      }
      startBoxball(['worker', '--redis', redis.url, '--workers', '1']);
      await tabs[1].shows(/^Agrees/);
    },
  );

  test('has the same numbers in its table, its figures and its CSV, though nobody was watching', async () => {
    const { url, call } = await serve(scratchFolder(), '--workers=1');
    const { id } = (await call('/api/runs', config(1e9, 2000))).json;
    await until(async () => {
      const [{ samples, estimatedFrom }] = (await call('/api/runs')).json;
      return estimatedFrom > 0 && samples > 20 * estimatedFrom;
    });
    const samplesOf = async (file) => (await call(`/api/runs/${id}/files/${file}`)).text;
    const { page } = await visit(await openBrowser(), `${url}/#run/${id}`);
    await page.locator('#figures svg').first().waitFor();
    const counts = new Set();
    await until(async () => {
      const csv = /,(\d{3,}),/.exec(await samplesOf('result.csv'))[1];
      const text = await page.locator('#view-run').textContent();
      const shown = [/rest on ([\d,]+)/, /· ([\d,]+) samples/].map((own) =>
        own.exec(text)[1].replaceAll(',', ''),
      );
      return shown.every((count) => count === csv) && counts.add(csv).size > 1;
    });
    expect(counts.size).toBe(2);
  });

  test('behind a proxy tells a server that is down from a wrong token, and asks again for a new one', async () => {
    const [cwd, port] = [scratchFolder(), await freePort()];
    const start = (token) => serve(cwd, `--port=${port}`, `--token=${token}`, '--workers=1');
    const first = await start('one');
    const { page, shows, press, field } = await visit(await openBrowser(), await startProxy(port));
    const signIn = (token) =>
      field('Token')
        .fill(token)
        .then(() => press('Sign in'));
    await signIn('two');
    await shows('That is not the token');
    await first.kill();
    await signIn('one');
    await shows('The server cannot be reached: its proxy says 502');
    const second = await start('one');
    await signIn('one');
    await until(async () => (await field('Config').inputValue()).includes('samples'));
    await field('Config').fill(config(1e9, 2000));
    await press('Start');
    await page.locator('#figures svg').first().waitFor();
    await second.kill('SIGTERM');
    await shows('Trying again');
    await start('two');
    await shows('This server needs its token');
    await signIn('two');
    await press('Cancel');
    await shows('Cancelled');
  });

  test('stays signed in to two servers on one host', async () => {
    const browser = await openBrowser();
    const tabs = [];
    for (const token of ['one', 'two']) {
      const { url } = await serve(scratchFolder(), `--token=${token}`);
      const tab = await visit(browser, `${url}/#runs`);
      await tab.field('Token').fill(token);
      await tab.press('Sign in');
      await tab.shows('No runs yet');
      tabs.push(tab);
    }
    await tabs[0].page.reload();
    await tabs[0].shows('No runs yet');
    expect(await browser.cookies()).toHaveLength(2);
  });

  test('resumes a run once the server has its plugin again', async () => {
    const cwd = scratchFolder({ 'mine.mjs': PLUGIN });
    const first = await serve(cwd, '--plugin=mine.mjs', '--workers=1');
    const { id } = (await first.call('/api/runs', config(1e9).replace('transfer]', 'mine]'))).json;
    await first.kill('SIGTERM');
    const browser = await openBrowser();
    const second = await serve(cwd);
    await (await visit(browser, `${second.url}/#run/${id}`)).shows('restarted without the plugin');
    await second.kill('SIGTERM');
    const third = await serve(cwd, '--plugin=mine.mjs', '--workers=1');
    await (await visit(browser, `${third.url}/#run/${id}`)).shows('The estimates below rest on');
    expect((await third.call(`/api/runs/${id}`)).json).toMatchObject({
      status: 'running',
      error: null,
    });
  });

  test('on a phone lists runs of any name, and shows the values of a point that is tapped at the lower edge', async () => {
    const { url, call, finished } = await serve(scratchFolder(), '--workers=1');
    const ids = [];
    for (const name of ['%20%20', 'x'.repeat(100)])
      ids.push((await call(`/api/runs?name=${name}`, config(256))).json.id);
    await finished(ids[1]);
    const viewport = { width: 390, height: 600 };
    const browser = await openBrowser({ viewport, hasTouch: true });
    const { page, go } = await visit(browser, `${url}/#runs`);
    const last = await page.getByRole('columnheader', { name: 'submitted' }).boundingBox();
    expect(last.x + last.width).toBeLessThanOrEqual(viewport.width);
    await look(page, 'names');
    await page.setViewportSize(viewport);
    await go(ids[0]);
    const point = page.locator('#figures .role-mark > [aria-label]').last();
    await point.evaluate((mark) =>
      scrollBy(0, mark.getBoundingClientRect().bottom + 8 - innerHeight),
    );
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
    const { x, y } = await point.boundingBox();
    await page.touchscreen.tap(x, y - 3);
    const tooltip = await page.getByRole('tooltip').boundingBox();
    expect(y).toBeGreaterThan(viewport.height - 30);
    expect(tooltip.y + tooltip.height).toBeLessThanOrEqual(viewport.height);
  });
});
