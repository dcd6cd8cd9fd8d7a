import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { referencePage } from '../../scripts/reference-page';

test('docs/reference.md is what "npm run reference" would write', () => {
  expect(readFileSync(join(__dirname, '../../docs/reference.md'), 'utf8')).toBe(referencePage());
});
