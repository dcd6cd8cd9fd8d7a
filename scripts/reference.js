// Writes docs/reference.md from the declarations.
const { writeFileSync } = require('node:fs');
const { join } = require('node:path');
require('./load-typescript');
const { referencePage } = require('./reference-page');

writeFileSync(join(__dirname, '../docs/reference.md'), referencePage());
