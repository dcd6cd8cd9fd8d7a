// Adds what is new in the public surface to released.txt. It never removes a line, since that would be a break.
const { appendFileSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
require('../../scripts/load-typescript');
const { publicSurface } = require('./surface');

const file = join(__dirname, 'released.txt');
const released = readFileSync(file, 'utf8').split(/\r?\n/);
publicSurface().then((lines) => {
  const added = lines.filter((line) => !released.includes(line));
  appendFileSync(file, added.map((line) => `${line}\n`).join(''));
  console.log(`Recorded ${added.length} new lines.`);
});
