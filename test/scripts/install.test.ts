import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { needsInstalling } from '../../scripts/install';
import { temporaryFolder } from '../support/temporary-folder';

function project(installed?) {
  const folder = temporaryFolder();
  const packages = {
    '': {},
    'node_modules/a': { version: '2.0.0' },
    'node_modules/b': { version: '1.0.0', optional: true },
  };
  writeFileSync(join(folder, 'package-lock.json'), JSON.stringify({ packages }));
  if (installed) {
    mkdirSync(join(folder, 'node_modules/a'), { recursive: true });
    writeFileSync(join(folder, 'node_modules/a/package.json'), JSON.stringify({ version: installed }));
  }
  return folder;
}

test('only a missing or outdated package calls for an install', () => {
  expect([project(), project('1.0.0'), project('2.0.0')].map(needsInstalling)).toEqual([true, true, false]);
});

test('a linked node_modules is left alone', () => {
  const folder = project();
  symlinkSync(join(project('1.0.0'), 'node_modules'), join(folder, 'node_modules'), 'junction');
  expect(needsInstalling(folder)).toBe(false);
});
