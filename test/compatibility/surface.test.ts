import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { publicSurface } from './surface';

const released = readFileSync(join(__dirname, 'released.txt'), 'utf8').trim().split(/\r?\n/);
let present;
beforeAll(async () => (present = await publicSurface()));

test('everything that was released is still there', () => {
  expect(released.filter((line) => !present.includes(line))).toEqual([]);
});

test('everything new is recorded, by "npm run pin"', () => {
  expect(present.filter((line) => !released.includes(line))).toEqual([]);
});
