const { existsSync } = require('node:fs');
const { delimiter, join } = require('node:path');

const COMMANDS = ['google-chrome', 'google-chrome-stable', 'microsoft-edge', 'chromium', 'chromium-browser'];

function usualPlaces({ platform, env }) {
  if (platform === 'win32') {
    const programs = [
      'Google/Chrome/Application/chrome.exe',
      'Microsoft/Edge/Application/msedge.exe',
      'Chromium/Application/chrome.exe',
    ];
    const roots = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA].filter(Boolean);
    return programs.flatMap((program) => roots.map((root) => join(root, program)));
  }
  if (platform === 'darwin') {
    return ['Google Chrome', 'Microsoft Edge', 'Chromium'].flatMap((name) =>
      ['/', env.HOME ?? '/'].map((root) => join(root, 'Applications', `${name}.app`, 'Contents/MacOS', name)),
    );
  }
  return COMMANDS.flatMap((command) => (env.PATH ?? '').split(delimiter).map((folder) => join(folder, command)));
}

/** The Chromium that npm installed, with the libraries and fonts that a bare Linux lacks. */
async function packagedBrowser() {
  // The package unpacks them, and sets the paths to them, only if it believes that it is on AWS Lambda.
  const original = { ...process.env };
  process.env.AWS_EXECUTION_ENV = 'AWS_Lambda_nodejs20.x';
  const executablePath = await require('@sparticuz/chromium').executablePath();
  const { LD_LIBRARY_PATH, FONTCONFIG_PATH } = process.env;
  for (const name of ['AWS_EXECUTION_ENV', 'LD_LIBRARY_PATH', 'FONTCONFIG_PATH']) {
    if (name in original) process.env[name] = original[name];
    else delete process.env[name];
  }
  return { executablePath, env: { LD_LIBRARY_PATH, FONTCONFIG_PATH } };
}

/**
 * Finds a browser, as `{ executablePath, env }`. SAE_BROWSER overrides the search with a path, or with "packaged" for
 * the one from npm.
 */
async function findBrowser() {
  const chosen = process.env.SAE_BROWSER;
  if (chosen === 'packaged') return packagedBrowser();
  if (chosen && !existsSync(chosen)) throw new Error(`SAE_BROWSER is ${chosen}, which does not exist.`);
  const executablePath = chosen || usualPlaces(process).find((place) => existsSync(place));
  if (executablePath) return { executablePath, env: {} };
  if (process.platform === 'linux' && process.arch === 'x64') return packagedBrowser();
  throw new Error('No browser was found. Install Chrome, Edge or Chromium, or set SAE_BROWSER to the path of one.');
}

module.exports = { findBrowser };
