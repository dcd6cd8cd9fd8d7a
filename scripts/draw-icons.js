// Draws assets/icon.svg at the sizes that the manifest names.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { chromium } = require('playwright-core');
const { findBrowser } = require('./find-browser');

const assets = join(__dirname, '../assets');

async function drawIcons() {
  const { executablePath, env } = await findBrowser();
  const browser = await chromium.launch({ executablePath, env: { ...process.env, ...env } });
  const page = await browser.newPage();
  await page.setContent(`<style>body{margin:0}svg{display:block}</style>${readFileSync(join(assets, 'icon.svg'))}`);
  for (const size of [16, 32, 64, 80]) {
    await page.setViewportSize({ width: size, height: size });
    await page.screenshot({ path: join(assets, `icon-${size}.png`), omitBackground: true });
  }
  await browser.close();
}

drawIcons();
