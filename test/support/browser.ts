import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { columnIndex } from '../../files/address';
import { servePreview } from '../../preview/server';

/** A request to any other host is recorded, and fails. */
const LOOPBACK_ONLY = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1';

let browser;
const opened = [];

afterEach(() => Promise.all(opened.splice(0).map((close) => close())));
afterAll(() => browser?.close());

/** An object whose methods run those of `window.preview[name]` in the page. */
function remote(page, name) {
  const call = (method, values) =>
    page.evaluate(([name, method, values]) => window.preview[name][method](...values), [name, method, values]);
  return new Proxy({}, { get: (_, method) => (method === 'then' ? undefined : (...values) => call(method, values)) });
}

/**
 * Opens the built add-in in the preview, and closes it after the test. It gives:
 * - `page`, and `pane` for the add-in's frame;
 * - `user` and `host`, with the methods of preview/host/user.ts and host.ts, each returning a promise;
 * - `typeInGrid`, which uses the real keyboard, and `openFiles`, which uses the real file picker;
 * - `requests`, every address asked for, and `problems`, every uncaught error, breach of the security policy
 *   and request to another host.
 */
export async function openPreview({
  example = false,
  sheets = {},
  dark = false,
  paneWidth = 360,
  site = undefined,
} = {}) {
  if (!existsSync(join(__dirname, '../../dist/preview/index.html')))
    throw new Error('Run "npm run test:browser", which builds first.');
  const { executablePath, env } = JSON.parse(process.env.SAE_FOUND_BROWSER);
  browser ??= await chromium.launch({
    executablePath,
    args: [LOOPBACK_ONLY, '--disable-gpu', '--disable-software-rasterizer'],
    env: { ...process.env, ...env },
  });
  const { server, url } = await servePreview(0, site);
  const context = await browser.newContext({ viewport: { width: 1400, height: 860 }, locale: 'en-GB' });
  opened.push(() => context.close().then(() => server.close()));
  context.setDefaultTimeout(Number(process.env.SAE_BROWSER_TIMEOUT ?? 60_000));

  const requests = [];
  const problems = [];
  context.on('request', (request) => {
    requests.push(request.url());
    if (/^(http|ws)/.test(request.url()) && !request.url().startsWith(url)) problems.push(`Asked for ${request.url()}`);
  });
  context.on('weberror', (error) => problems.push(error.error().stack));
  context.on('console', (message) => /Content Security Policy/i.test(message.text()) && problems.push(message.text()));

  const page = await context.newPage();
  await page.goto(`${url}?${example ? '' : 'blank'}${dark ? '&dark' : ''}`);
  await page.waitForFunction(() => window.preview || document.querySelector('#message.problem'));
  if (!(await page.evaluate(() => 'preview' in window))) throw new Error(problems.join('\n'));
  await page.evaluate((width) => document.body.style.setProperty('--pane-width', `${width}px`), paneWidth);
  const pane = await (await page.$('#add-in')).contentFrame();
  const [user, host] = [remote(page, 'user'), remote(page, 'host')];
  const paneDrawn = () => pane.waitForSelector('#pane > *', { state: 'attached' });
  for (const [name, cells] of Object.entries(sheets)) await user.addSheet(name, cells);
  await paneDrawn();

  return {
    url,
    page,
    pane,
    user,
    host,
    requests,
    problems,

    /** Loads the add-in afresh over the same workbook, as reopening it would. */
    async reopen() {
      await Promise.all([pane.waitForNavigation(), page.click('#reload')]);
      await paneDrawn();
    },

    /** Clicks a cell near the top left of the active sheet, types, and presses Enter. */
    async typeInGrid(address, text) {
      await user.select(address);
      const [, letters, digits] = /([A-Z]+)(\d+)$/.exec(address);
      const { x, y } = await page.evaluate(
        ([row, column]) => window.preview.pointAt(row, column),
        [digits - 1, columnIndex(letters)],
      );
      await page.mouse.click(x, y);
      await page.keyboard.type(text);
      await page.keyboard.press('Enter');
      await page.waitForFunction(() => !window.preview.host.editing);
    },

    /** Takes paths, or `{ name, mimeType, buffer }`. */
    async openFiles(...files) {
      await page.setInputFiles('#files', files);
      await page.waitForFunction(() => document.getElementById('files').value === '');
    },
  };
}
