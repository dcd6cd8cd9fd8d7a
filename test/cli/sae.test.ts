import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import ExcelJS from 'exceljs';
import { run } from '../../cli/run';
import { readSheets } from '../../files';
import { catalogue } from '../../functions/catalogue';
import { VERSION } from '../../src/version';
import { expectClose, numbers } from '../support/call';

// Worker threads load the built package, which these tests do not need.
jest.mock('../../functions/workers/node-thread', () => ({
  startNodeThread: () => ({
    answer: (job) =>
      new Promise((done) => setTimeout(() => done(jest.requireActual('../../functions/workers/jobs').answerJob(job)))),
    stop: () => undefined,
  }),
}));

const folder = fs.mkdtempSync(join(tmpdir(), 'sae-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

function file(name, content) {
  fs.writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const CENSUS = 'Ward,Own,Rent\nAbbey,100,100\nCastle,100,100\n';
const census = file('census.csv', `Tenure in 2021\n\n${CENSUS}Total,200,200\n`);
const wards = file('wards.csv', 'Ward;People\r\nCastle;70\r\nAbbey;30\r\n');
const tenures = file('tenures.tsv', 'Own\tRent\n60\t40\n');
const varied = file('varied.csv', 'Ward,Own,Rent\nAbbey,900,100\nCastle,300,700\nDene,450,500\n');
const bootstrap = [
  'BOOTSTRAP_MSE',
  varied,
  file('survey.csv', 'Abbey,17,3\nCastle,7,12\nDene,8,11\n'),
  file('people.csv', '1000\n1100\n900\n'),
];

async function sae(args, onError = () => undefined) {
  const printed = { stdout: '', stderr: '' };
  const spies = Object.keys(printed).map((stream) =>
    jest.spyOn(process[stream], 'write').mockImplementation((text) => {
      printed[stream] += text;
      if (stream === 'stderr') onError();
      return true;
    }),
  );
  try {
    await run(args);
    return printed;
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

const figures = async ({ stdout }) => numbers((await readSheets('result', Buffer.from(stdout)))[0].cells);

describe('calling a function', () => {
  test('the result goes to standard output, and the notes to standard error', async () => {
    const printed = await sae(['SPREE', census, wards, tenures]);
    expectClose(await figures(printed), [18, 12, 42, 28], 1e-9);
    expect(printed.stderr).toMatch(/^Note: proxy: left out the total row "Total".$/m);
    expect((await sae(['spree', census, wards, tenures, '--quiet'])).stderr).toBe('');
  });

  test('any argument may be a flag, and options may be repeated or kept in a file', async () => {
    const flags = ['SPREE', '--column-totals', tenures, census, `--row_totals=${wards}`, '--output', 'proportion'];
    expectClose(await figures(await sae(flags)), [0.6, 0.4, 0.6, 0.4], 1e-9);
    const summary = async (...options) =>
      (await sae(['SPREE', census, wards, tenures, '--output=summary', ...options])).stdout;
    expect(await summary('--options', 'round=TRUE', '--options', 'zeros=1')).toContain('round=TRUE; zeros=1');
    expect(await summary('--options', file('options.csv', 'round,TRUE\n'))).toMatch(/round=true/i);
  });

  test('text and single numbers are typed in place', async () => {
    // The reference household, a couple without children, has a factor of 1.
    expect((await sae(['EQUIVALISE', '500', '2', '0', 'after'])).stdout).toBe('500\n');
  });

  test('a label that looks like a formula is guarded, and a byte-order mark is written on request', async () => {
    const { stdout } = await sae(['TABLE', file('odd.csv', 'Ward,=1+1,Rent\n-Abbey,1,2\n'), '--bom']);
    expect(stdout).toBe("\ufeffWard,'=1+1,Rent\n'-Abbey,1,2\n");
  });

  test('progress is shown on request, and Ctrl-C cancels', async () => {
    expect((await sae([...bootstrap, '--options', 'replicates=200', '--progress'])).stderr).toMatch(
      /: 0%\n[^]*: 100%\n/,
    );
    const interrupt = () => setTimeout(() => process.emit('SIGINT'));
    await expect(sae([...bootstrap, '--options', 'replicates=100000', '--progress'], interrupt)).rejects.toThrow(
      /cancelled/,
    );
  });

  test.each([
    [['SPRE'], /no function "SPRE". Did you mean "SPREE"/],
    [['SPREE', census], /needs row_totals/],
    [['SPREE', census, wards, tenures, 'proportion'], /"proportion" is one too many/],
    [['SPREE', census, '--ouput', 'x'], /Did you mean "--output"/],
    [['SPREE', census, '--round'], /--options "round=/],
    [['TABLE', census, '--output'], /needs a value/],
    [['TABLE', join(folder, 'missing.csv')], /missing.csv does not exist/],
    [['TABLE', folder], /is a folder/],
    [['TABLE', file('empty.csv', '')], /empty.csv is empty/],
    [['TABLE', `${file('hidden!.csv', `Title\n${CENSUS}Dene,[c],1\n`)}!A2:C9`], /Dene, Own.*hidden!.csv!B5\)$/],
  ])('refuses %#', (args, message) => expect(sae(args)).rejects.toThrow(message));
});

describe('workbooks', () => {
  const book = join(folder, 'book.xlsx');
  beforeAll(async () => {
    const workbook = new ExcelJS.Workbook();
    const rows = (await readSheets('census', Buffer.from(CENSUS)))[0].cells;
    workbook.addWorksheet('LA2021').addRows(rows);
    workbook.addWorksheet("Clerk's copy").addRows([['Draft'], ...rows.map((row) => ['x', ...row, 1])]);
    await workbook.xlsx.writeFile(book);
  });

  test.each(['LA2021', 'la2021!A:C', "Clerk's copy!B2:D4", "'Clerk''s copy'!$B$2:$D$4"])('%s', async (part) => {
    expect((await sae(['TABLE', `${book}!${part}`])).stdout).toBe(CENSUS);
  });

  test('the sheet must be named, and named rightly', async () => {
    await expect(sae(['TABLE', book])).rejects.toThrow(/has the sheets "LA2021" and "Clerk's copy"/);
    await expect(sae(['TABLE', `${book}!Clerks copy`])).rejects.toThrow(/Did you mean "Clerk's copy"/);
  });
});

describe('help', () => {
  test.each(catalogue.map((declaration) => [declaration.name, declaration]))(
    'for %s has every argument and option',
    async (name, declaration) => {
      const { stdout } = await sae([name, '--help']);
      for (const argument of declaration.arguments)
        expect(stdout.replaceAll('-', '_')).toMatch(new RegExp(`^  (__)?${argument.name}\\s`, 'm'));
      for (const option of Object.keys(declaration.options)) expect(stdout).toContain(`\n  ${option}=`);
    },
  );

  test('the version', async () => expect((await sae(['--version'])).stdout).toBe(`${VERSION}\n`));
});

describe('as a program', () => {
  const start = (args, input) =>
    spawnSync(process.execPath, ['-r', resolve('scripts/load-typescript.js'), resolve('cli/main.ts'), ...args], {
      input,
      encoding: 'utf8',
    });

  test('reads standard input, and exits with 0', () => {
    expect(start(['TABLE', '-'], CENSUS)).toMatchObject({ status: 0, stdout: CENSUS, stderr: '' });
  });

  test('a refusal is one line on standard error, and exits with 1', () => {
    expect(start(['TABLE', '-'], 'Ward,Own\nAbbey,-1\n')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/^sae: range has -1 at Abbey.*\n$/),
    });
  });
});
