const { readFileSync, readdirSync } = require('node:fs');
const { join } = require('node:path');

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;

function notice(folder) {
  const { name, version, license = 'see below' } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8').trim() : ''}`;
}

/** The licence of each package that has code in a webpack compilation's output. */
function bundledLicences({ chunks, chunkGraph }) {
  const modules = [...chunks].flatMap((chunk) => chunkGraph.getChunkModules(chunk));
  const files = modules.flatMap((module) => module.modules ?? module).map(({ resource }) => resource ?? '');
  const folders = new Set(files.flatMap((file) => PACKAGE_FOLDER.exec(file)?.[0] ?? []));
  return [...folders]
    .map(notice)
    .sort()
    .join(`\n\n${'-'.repeat(80)}\n\n`);
}

module.exports = { bundledLicences };
