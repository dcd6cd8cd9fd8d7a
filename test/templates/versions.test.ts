import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TEMPLATE_VERSION } from '../../files/workbook';
import { recalc, refused } from '../files/workbook/support';
import { independence, paste, tableOn } from './support';

describe.each(Array.from({ length: TEMPLATE_VERSION }, (_, i) => i + 1))(
  'a saved template of version %i',
  (version) => {
    const saved = readFileSync(join(__dirname, `fixtures/version-${version}.xlsx`));

    test('gives the estimates that were saved in it', async () => {
      const { results, notes } = await recalc(saved);
      expect(results[0]).toEqual({ range: 'Estimates!A4:E12', changed: false });
      expect(notes).toEqual([]);
    });

    test('takes new data, and stops when old rows remain', async () => {
      const { inputs, clean, expected } = independence(5, 4);
      expect(await tableOn((await recalc(paste(saved, clean))).bytes, 'Estimates')).toEqual(expected);
      expect(await refused(paste(saved, inputs))).toContain('still holds some of the example');
    });
  },
);
