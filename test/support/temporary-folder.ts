import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const made = [];

afterAll(() => made.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** An empty folder, which is removed when the file's tests end. */
export function temporaryFolder() {
  made.push(realpathSync(mkdtempSync(join(tmpdir(), 'sae-'))));
  return made.at(-1);
}
