// Writes the template workbooks to dist/site/templates, for the add-in as manifest.xml describes it.
const { mkdirSync, readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
require('./load-typescript');
const { buildTemplate, templates } = require('../templates');

async function main() {
  const manifest = readFileSync(join(__dirname, '../manifest.xml'), 'utf8');
  const [id, version] = ['Id', 'Version'].map((name) => new RegExp(`<${name}>(.*?)</`).exec(manifest)[1]);
  const folder = join(__dirname, '../dist/site/templates');
  mkdirSync(folder, { recursive: true });
  for (const [name, template] of Object.entries(templates)) {
    writeFileSync(join(folder, `${name}.xlsx`), await buildTemplate(template(), { id, version, store: 'sideloaded' }));
  }
}

main();
