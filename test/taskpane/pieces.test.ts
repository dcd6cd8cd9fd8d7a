import fc from 'fast-check';
import { findDeclaration } from '../../functions/catalogue';
import { parseOptions } from '../../functions/parse-options';
import { SaeError } from '../../src/errors';
import { scatter } from '../../taskpane/charts/chart';
import { precisionCharts } from '../../taskpane/charts/composition-charts';
import { agreement, residuals } from '../../taskpane/charts/diagnostic-charts';
import { percent } from '../../taskpane/charts/statistics';
import { auditInput } from '../../taskpane/model/audit';
import { findCulprits } from '../../taskpane/model/blame';
import { guessColumns } from '../../taskpane/model/guess-columns';
import { optionText, quoteText } from '../../taskpane/report/formula';
import { Frame } from '../../taskpane/report/frame';
import { listFormats } from '../../taskpane/report/number-formats';
import { income } from '../../taskpane/tasks/income';
import { placeAddress } from '../../taskpane/workbook/area';
import { fingerprint } from '../../taskpane/workbook/fingerprint';

describe('formulas', () => {
  test('any text survives quoting, in parts of at most 255 characters', () => {
    const text = fc.string({ unit: fc.constantFrom('"', 'a', '&', '😀'), maxLength: 700, size: 'max' });
    fc.assert(
      fc.property(text, (typed) => {
        const parts = quoteText(typed).match(/"(?:[^"]|"")*"/g);
        expect(parts.join('&')).toBe(quoteText(typed));
        expect(parts.every((part) => part.length <= 257 && part.isWellFormed())).toBe(true);
        expect(parts.map((part) => part.slice(1, -1).replaceAll('""', '"')).join('')).toBe(typed);
      }),
    );
  });

  test.each(['Weight', 'Weight; final', 'Weight [kg]', 'a=b'])('the column %s reaches its option whole', (header) => {
    const text = optionText('DIRECT', { weight: header, level: '0.9', replicates: '5' });
    expect(parseOptions(findDeclaration('DIRECT').options, [[text]]).values).toMatchObject({
      weight: header,
      level: 0.9,
    });
  });
});

describe('fingerprints', () => {
  const cells = [
    ['Ward', 0.1 + 0.2],
    ['=SAE.IPF(a, b,"round=TRUE")', ''],
  ];

  test('ignore what Excel itself may change', () => {
    expect(
      fingerprint([
        ['Ward', 0.3],
        ['', ''],
        ['=_xldudf_SAE_IPF(A,B,"round=TRUE")', ''],
      ]),
    ).toBe(fingerprint(cells));
  });

  test.each([
    [[['Ward', 0.3000001], cells[1]]],
    [[['ward', 0.3], cells[1]]],
    [[cells[1], cells[0]]],
    [[cells[0], ['=SAE.IPF(a, b,"round=FALSE")', '']]],
    [[cells[0], [cells[1][0], 0]]],
  ])('notice the edit %j', (edited) => expect(fingerprint(edited)).not.toBe(fingerprint(cells)));
});

describe('the audit of a range', () => {
  const table = [
    ['Ward', 'Owned', 'Rented', 'Total'],
    ['Ash', 10, 30, 40],
    ['Birch', 20, '', 20],
    ['Cedar', 5, 16, 21],
  ];

  test('says what was read and left out, and where the blanks are', () => {
    const { reading, remarks } = auditInput(table, { name: 'proxy', kind: 'table' });
    expect(reading).toBe('3 rows × 2 columns, adding up to 81. "Ash" to "Cedar", by "Owned" to "Rented".');
    expect(remarks).toEqual([
      { text: expect.stringContaining('Total') },
      { text: expect.stringContaining('1 blank'), cell: { row: 2, column: 2 } },
    ]);
  });

  test('points to a cell that is refused', () => {
    const { problem } = auditInput(table.with(1, ['Ash', '[c]', 30, 40]), { name: 'proxy', kind: 'table' });
    expect(problem).toMatchObject({ text: expect.stringContaining('[c]'), cell: { row: 1, column: 1 } });
  });

  test('names the columns of records that have blanks, and offers their headers', () => {
    const { headers, remarks } = auditInput(table, { name: 'survey', kind: 'records' });
    expect(headers).toEqual(table[0]);
    expect(remarks).toEqual([{ text: '1 cell is blank, in “Rented”.', cell: { row: 2, column: 2 } }]);
  });

  test('guesses only headers that can mean one thing', () => {
    expect(guessColumns(income, 'survey', ['MSOA', 'Sector', 'Weight', 'Income'])).toEqual({
      weight: 'Weight',
      cluster: 'Sector',
    });
    expect(guessColumns(income, 'survey', ['Birth weight', 'Industry sector'])).toEqual({});
    expect(guessColumns(income, 'areas', ['Weight'])).toEqual({});
  });
});

test('a refusal leads to the cells of the labels that it quotes', () => {
  const input = (sheetName, values) => ({ values, place: { sheetName, area: { row: 9, column: 1 } } });
  const inputs = {
    proxy: input('Census', [
      ['Code', 'Name'],
      ['E06000001', 'Hartlepool'],
      ['E06000002', 'Castle'],
    ]),
    survey: input('Survey', [['Castel']]),
    row_totals: input('Totals', [['Hartlepool'], ['castel']]),
  };
  const error = new SaeError('row_totals has no "Castle (E06000002)", but has "Castel", which proxy lacks.');
  expect(findCulprits(error, inputs).map(({ place }) => placeAddress(place))).toEqual(['Census!B12', 'Totals!B11']);
});

describe('number formats', () => {
  test('labels that are numbers stay as they are, and errors match their estimate', () => {
    const frame = new Frame([
      ['Code', 'Age', 'Estimate', 'SE', 'CV', 'Sample'],
      [10001, 5, 12.345, 0.0123, 0.001, 1200],
    ]);
    expect(listFormats({}, frame)).toEqual(['General', 'General', '#,##0.0', '#,##0.0', '0.0%', '#,##0']);
  });

  test.each([
    [
      [
        ['Ward', 'Age', 'Owned', 'Rented'],
        ['Ash', 0, 1.5, 2.5],
        ['Ash', 1, 3.5, 7.5],
        ['Elm', 0, 4.5, 9.5],
        ['Elm', 1, 2.5, 1.5],
      ],
      { top: 1, left: 2 },
    ],
    [
      [
        ['Ward', 'Tenure', 'Count'],
        ['Ash', 'Owned', 1.5],
        ['Ash', 'Rented', 2.5],
        ['Elm', 'Owned', 7],
        ['Elm', 'Rented', 5],
      ],
      { top: 1, left: 2 },
    ],
    [
      [
        [1, 2],
        [3, 5],
      ],
      { top: 0, left: 0 },
    ],
  ])('the labels of a table are told from its figures', (cells, margins) =>
    expect(new Frame(cells).margins()).toEqual(margins),
  );
});

describe('charts', () => {
  const point = (x, y) => ({ label: `at ${x}`, x, y });

  test('a reading gives the median gap and the correlation', () => {
    // Gaps 1, 1, 0. The centred values are (−1, 0, 1) and (0, −1, 1), so r = 1 / 2.
    const [chart] = agreement('', { title: 'x' }, { title: 'y' }, [point(1, 2), point(2, 1), point(3, 3)], '');
    expect(chart.reading).toContain('gap is 1 (correlation 0.50)');
    expect(chart.series[1].points.map(({ x, y }) => [x, y])).toEqual([
      [1, 1],
      [3, 3],
    ]);
  });

  test('residuals are counted beyond 2, and the largest is named', () => {
    const [chart] = residuals('', { title: 'x' }, [point(1, 0.5), point(2, -3.5), point(3, 1), point(4, 0)]);
    expect(chart.reading).toMatch(/^25% lie beyond ±2.* -3\.5, for at 2\.$/);
  });

  test('thinning keeps the outliers, and says that it has thinned', () => {
    const points = Array.from({ length: 5000 }, (_, i) => point(i, { 1234: 9, 4321: -9 }[i] ?? Math.sin(i)));
    const { series, reading } = scatter({ title: '', reading: '', x: {}, y: {} }, points, 'y = 0');
    expect(series[0].points).toEqual(expect.arrayContaining([points[1234], points[4321]]));
    expect(reading).toContain('2,000 of 5,000');
  });

  test('counts are ranked as shares of their areas', () => {
    const rows = [
      ['Ash', 'Owned', 900],
      ['Ash', 'Rented', 100],
      ['Elm', 'Owned', 60],
      ['Elm', 'Rented', 40],
    ];
    const frame = new Frame([
      ['Ward', 'Category', 'Estimate', 'Lower', 'Upper', 'CV'],
      ...rows.map((row) => [...row, row[2] - 10, row[2] + 10, 5 / row[2]]),
    ]);
    const { series } = precisionCharts(frame).find(({ title }) => title === 'Ranked estimates: Rented');
    expect(series.map(({ points }) => points.map(({ y }) => y))).toEqual([
      [0.1, 0.4],
      [0.09, 0.3],
      [0.11, 0.5],
    ]);
  });

  test('a share short of the whole is not called 100%', () =>
    expect([0.9996, 1, 0.0042].map(percent)).toEqual(['99.96%', '100%', '0.42%']));
});
