// Simulated look-alikes of the files that statistical offices publish. Every name and figure is invented.
import { align } from '../../src/tables';
import { addRows, areaCode, areaName, counts, expectReads, read, refused, said, sum, transpose } from './support';

const tenures = ['Owned', 'Social rented', 'Private rented'];
const figures = counts(12, 3);
const names = figures.map((_, i) => areaName(i));
const byName = [['Area', ...tenures], ...figures.map((row, i) => [names[i], ...row])];
const percent = (row) => row.map((n) => Math.round((1000 * n) / sum(row)) / 10);

describe('Nomis', () => {
  const preamble = [
    ['TS000 - Tenure'],
    ['Crown Copyright Reserved'],
    [],
    ['population', 'All households'],
    ['date', 2021],
    [],
  ];
  const footer = [[], ['Records have been swapped between areas to protect against disclosure.']];

  test('key statistics that end with a sum and an average of something else', () => {
    const extra = ['Tenure: sum of all rooms in the area', 'Average rooms per household', 'Average household size'];
    const rows = figures.map((row, i) => [names[i], sum(row), ...row, 5 * sum(row) + i, 5.1 + i / 100, 2.3 - i / 100]);
    const table = read([['Area', 'All households', ...tenures, ...extra], ...rows]);
    expect([...table.values]).toEqual(figures.flat());
    expect(table.notes.join()).toMatch(/sum of all rooms/);
  });

  test('a query with codes, a blank row under the header and a column total', () => {
    const rows = figures.map((row, i) => [names[i], areaCode('E05', i), ...row]);
    const download = [
      ...preamble,
      ['2022 ward', 'mnemonic', 'Total: All households', ...tenures],
      [],
      ...rows.map(([name, code, ...row]) => [name, code, sum(row), ...row]),
      [],
      ['Column Total', null, sum(figures.flat()), ...addRows(figures)],
      ...footer,
    ];
    expectReads(download, [['2022 ward', 'mnemonic', ...tenures], ...rows]);
  });

  test('number and per cent under each category', () => {
    const pairs = (row) => [sum(row), 100, ...row.flatMap((n, j) => [n, percent(row)[j]])];
    const download = [
      ...preamble,
      ['Area', ...['Total: All households', ...tenures].flatMap((name) => [name, null])],
      [null, ...[0, 1, 2, 3].flatMap(() => ['number', '%'])],
      ...figures.map((row, i) => [names[i], ...pairs(row)]),
      ...footer,
    ];
    expectReads(download, byName);
  });

  test('areas across the top, with number and per cent', () => {
    const areas = transpose(figures);
    const download = [
      ...preamble,
      ['Tenure', ...names.flatMap((name) => [name, null])],
      [null, ...names.flatMap(() => ['number', '%'])],
      ['Total: All households', ...figures.flatMap((row) => [sum(row), 100])],
      ...areas.map((row, j) => [tenures[j], ...row.flatMap((n, i) => [n, percent(figures[i])[j]])]),
    ];
    expectReads(download, [['Tenure', ...names], ...areas.map((row, j) => [tenures[j], ...row])]);
  });

  describe('a survey, rounded to hundreds, with flags and confidence intervals', () => {
    const hundreds = counts(12, 3, 50_000).map((row) => row.map((n) => Math.round(n / 100) * 100 + 100));
    const survey = (first) => [
      ...preamble,
      ['Area', ...['T01:1 (Aged 16-64 - All : All People )', ...tenures].flatMap((name) => [name, null, null])],
      [null, ...[0, 1, 2, 3].flatMap(() => ['number', 'Flags', 'conf'])],
      ...hundreds.map((row, i) => [
        `ladu:${names[i]}`,
        ...[sum(row) + (i % 3) * 100 - 100, i === 0 ? first : row[0], ...row.slice(1)].flatMap((n) => [
          n,
          i === 4 ? '*' : null,
          i === 4 ? '!' : 2300,
        ]),
      ]),
      [],
      ['! Estimate not available since the group sample size is zero or disclosive (0-2).'],
      ['- These figures are missing.'],
    ];

    test('keeps the numbers alone', () => {
      expectReads(survey(hundreds[0][0]), [byName[0], ...hundreds.map((row, i) => [`ladu:${names[i]}`, ...row])]);
    });

    test('takes a dash as missing, since the footnote says so', () => {
      expect(refused(survey('-'))).toMatch(/"-" in place of a figure at ladu:Ashombe, Owned.*suppressed=n/);
    });

    test('finds nested totals although every header says "All People", and a small category is missing', () => {
      const header = [
        'Area',
        ...['All', 'Working', 'Employees', 'Self-employed', 'Not working'].map((name) => `${name} : All People`),
      ];
      const rows = hundreds.map(([a, b, c], i) => [names[i], a + b + c + 100 * i, a + b + 100 * i, a, b, c]);
      expectReads(
        [header, ...rows],
        [header, ...rows].map(([name, , , ...rest]) => [name, ...rest]),
      );
    });

    test('matches its areas without their prefix', () => {
      expect([...align(read(byName), read(survey(hundreds[0][0]))).values]).toEqual(hundreds.flat());
    });
  });

  test('population estimates under a year', () => {
    const rows = figures.map(([n], i) => [names[i], n]);
    expectReads(
      [...preamble, ['local authority: district', 2023], [], ...rows, ...footer],
      [['local authority: district', '2023'], ...rows],
    );
  });

  test('the long file of its API, with measures, totals and a key on every row', () => {
    const header = [
      'DATE',
      'GEOGRAPHY_NAME',
      'GEOGRAPHY_CODE',
      'C_TENURE',
      'C_TENURE_NAME',
      'MEASURES_NAME',
      'OBS_VALUE',
    ];
    const rows = figures.flatMap((row, i) =>
      [sum(row), ...row].flatMap((n, j) => {
        const labels = [2021, names[i], areaCode('E07', i), j, ['Total: All households', ...tenures][j]];
        return [
          [...labels, 'Value', n],
          [...labels, 'Percent', [100, ...percent(row)][j]],
        ];
      }),
    );
    const table = read([
      [...header, 'OBS_STATUS', 'URN', 'RECORD_OFFSET', 'RECORD_COUNT'],
      ...rows.map((row, i) => [...row, 'A', `Nm-${i}d`, i, rows.length]),
    ]);
    expect(table.dimensions.map(({ size }) => size)).toEqual([12, 3]);
    expect([...align(read(byName), table).values]).toEqual(figures.flat());
  });

  test('a bulk file for one area, whose subtotals are known by their labels', () => {
    const header = ['All categories: Tenure', 'Owned', 'Owned: Outright', 'Owned: Mortgage', 'Rented'];
    const download = [
      ['date', 'geography', ...header.map((name) => `Tenure: ${name}; measures: Value`)],
      [2011, 'Ashombe', 100, 70, 30, 40, 30],
    ];
    expect([...read(download).values]).toEqual([30, 40, 30]);
  });
});

describe('ONS reference tables', () => {
  // Two regions, each a unitary authority and two counties of two or three districts.
  const districts = counts(12, 5, 20_000);
  const line = (code, name, kind, rows) => ({ code, name, kind, row: addRows(rows) });
  const leaf = (i, kind) =>
    line(areaCode(kind, i), areaName(i), kind === 'E06' ? 'Unitary Authority' : 'District', [districts[i]]);
  const county = (i, from, to) => [
    line(areaCode('E10', i), `${areaName(20 + i)}shire`, 'County', districts.slice(from, to)),
    ...districts.slice(from, to).map((_, k) => leaf(from + k, 'E07')),
  ];
  const region = (i, name) => [
    line(areaCode('E12', i), name, 'Region', districts.slice(6 * i, 6 * i + 6)),
    leaf(6 * i, 'E06'),
    ...county(2 * i, 6 * i + 1, 6 * i + 3),
    ...county(2 * i + 1, 6 * i + 3, 6 * i + 6),
  ];
  const lines = [
    line('E92000001', 'ENGLAND', 'Country', districts),
    ...region(0, 'NORTH EAST'),
    ...region(1, 'SOUTH WEST'),
  ];
  const leaves = lines.filter(({ code }) => /^E0/.test(code));
  const ages = [0, 1, 2, 3, '4+'];
  const titles = [['MYE2: Persons by single year of age'], ['This worksheet contains one table.'], []];

  test('regions and counties among the districts, by single year of age', () => {
    const download = [
      ...titles,
      ['Code', 'Name', 'Geography', 'All ages', ...ages],
      ...lines.map(({ code, name, kind, row }) => [code, name, kind, sum(row), ...row]),
    ];
    expectReads(download, [
      ['Code', 'Name', 'Geography', ...ages],
      ...leaves.map(({ code, name, kind, row }) => [code, name, kind, ...row]),
    ]);
  });

  test('the same without codes', () => {
    expectReads(
      [['Name', ...ages], ...lines.map(({ name, row }) => [name, ...row])],
      [['Name', ...ages], ...leaves.map(({ name, row }) => [name, ...row])],
    );
  });

  test('its total column alone, with codes or only the names of the regions', () => {
    for (const key of ['code', 'name']) {
      const list = (some) => [['Area', 'All ages'], ...some.map((each) => [each[key], sum(each.row)])];
      expectReads(list(lines), list(leaves));
    }
  });

  test('every kind of area in alphabetical order', () => {
    const sorted = (some) =>
      [...some].sort((a, b) => a.name.localeCompare(b.name)).map(({ code, row }) => [code, ...row]);
    expectReads([['Code', ...ages], ...sorted(lines)], [['Code', ...ages], ...sorted(leaves)]);
  });

  test('names set in by level, with blank rows between the regions', () => {
    const depth = { Country: 0, Region: 0, County: 1, 'Unitary Authority': 1, District: 2 };
    const rows = lines.flatMap(({ code, name, kind, row }) => [
      ...(kind === 'Region' ? [[]] : []),
      [code, ...[0, 1, 2].map((level) => (level === depth[kind] ? name : null)), ...row],
    ]);
    const header = ['Under 1', 'One', 'Two', 'Three', 'Older'];
    expectReads(
      [['Area code', 'Area name', null, null, ...header], ...rows],
      [['Area code', 'Area name', ...header], ...leaves.map(({ code, name, row }) => [code, name, ...row])],
    );
  });

  test('the regions listed above all the districts', () => {
    const top = lines.filter(({ kind }) => kind === 'Country' || kind === 'Region');
    const mixed = [...leaves].sort((a, b) => a.row[0] - b.row[0]);
    const list = (some) => [['Name', ...ages], ...some.map(({ name, row }) => [name, ...row])];
    expectReads(list([...top, ...mixed]), list(mixed));
  });

  test('broad age bands after the single years', () => {
    const rows = counts(12, 5).map((row, i) => [names[i], ...row]);
    const download = [
      ['Area', ...ages, 'Aged 0 to 2', 'Aged 3+'],
      ...rows.map((row) => [...row, sum(row.slice(1, 4)), sum(row.slice(4))]),
    ];
    expectReads(download, [['Area', ...ages], ...rows]);
  });

  test('sexes over ages in two header rows, with a blank column between them', () => {
    const rows = counts(12, 6);
    const download = [
      [null, 'Females', null, null, null, null, 'Males'],
      ['Area', 'All ages', 0, 1, '2+', null, 'All ages', 0, 1, '2+'],
      ...rows.map((row, i) => [
        names[i],
        sum(row.slice(0, 3)),
        ...row.slice(0, 3),
        null,
        sum(row.slice(3)),
        ...row.slice(3),
      ]),
    ];
    const clean = [
      ['', 'Females', 'Females', 'Females', 'Males', 'Males', 'Males'],
      ['Area', 0, 1, '2+', 0, 1, '2+'],
      ...rows.map((row, i) => [names[i], ...row]),
    ];
    expectReads(download, clean);
    expect(read(download).dimensions.map(({ size }) => size)).toEqual([12, 2, 3]);
  });

  test('groups over their own categories become one label', () => {
    const rows = counts(12, 5).map((row, i) => [names[i], ...row]);
    const download = [
      ['Area', 'White', null, 'Asian', null, 'Arab'],
      [null, 'British', 'Other', 'Indian', 'Other'],
      ...rows,
    ];
    expectReads(download, [
      ['Area', 'White: British', 'White: Other', 'Asian: Indian', 'Asian: Other', 'Arab'],
      ...rows,
    ]);
  });

  test('a long file with its value first, and ages as numbers', () => {
    const rows = figures.flatMap((row, i) => row.map((n, age) => [areaCode('E07', i), age, n]));
    const download = [
      ['v4_0', 'calendar-years', 'geography', 'age'],
      ...rows.map(([code, age, n]) => [n, 2022, code, age]),
    ];
    expectReads(download, [['geography', 'age', 'v4_0'], ...rows]);
  });

  test('a nation beside some of its wards', () => {
    const rows = figures.map((row, i) => [areaCode('E05', i), ...row]);
    expectReads([['Code', ...tenures], ...rows, ['E92000001', 9e6, 4e6, 5e6]], [['Code', ...tenures], ...rows]);
    expect(said([...byName, ['England', 9e6, 4e6, 5e6]])).toMatch(/kept "England".*leave it out/);
  });
});

describe('Scotland, Wales and Northern Ireland', () => {
  test('a Scottish census table, with dashes, noise and its own row for the side header', () => {
    const small = counts(12, 3, 20).map((row, i) => (i === 2 ? [0, ...row.slice(1)] : row));
    const download = [
      ['SuperWEB2(tm)'],
      [],
      ['Counting: Households'],
      [],
      ['Tenure', 'All households', ...tenures],
      ['Council Area 2019'],
      ...small.map((row, i) => [names[i], sum(row) + (i % 5) - 2, ...row.map((n) => n || '-')]),
      [],
      ['INFO', 'Data has been perturbed'],
      ['(c) Copyright'],
    ];
    expectReads(download, [['Tenure', ...tenures], ...small.map((row, i) => [names[i], ...row])]);
  });

  test('Scottish estimates with persons, males and females under each area', () => {
    const males = counts(12, 3, 5000, 2);
    const block = (name, f, m) => [
      [name, 'Persons', ...addRows([f, m])],
      [name, 'Females', ...f],
      [name, 'Males', ...m],
    ];
    const rows = figures.flatMap((row, i) => block(names[i], row, males[i]));
    const header = ['Area name', 'Sex', 0, 1, '2 and over'];
    expectReads(
      [header, ...block('Scotland', addRows(figures), addRows(males)), ...rows],
      [header, ...rows.filter((row) => row[1] !== 'Persons')],
    );
  });

  test('sections under the headings Females and Males', () => {
    const males = counts(12, 3, 5000, 2).map((row, i) => [names[i], ...row]);
    const download = [byName[0], ['Females'], ...byName.slice(1), [], ['Males'], ...males];
    expectReads(download, [
      ['Group', ...byName[0]],
      ...byName.slice(1).map((row) => ['Females', ...row]),
      ...males.map((row) => ['Males', ...row]),
    ]);
  });

  test('a StatsWales export, with parents in the outer column and an empty corner', () => {
    const download = [
      [null, null, 'All tenures', 'All tenures'],
      [null, null, null, ...tenures],
      ['Wales ', null, sum(figures.flat()), ...addRows(figures)],
      ...figures.map((row, i) => [i === 0 ? 'Wales ' : null, names[i], sum(row), ...row]),
    ];
    expectReads(download, [['', ...tenures], ...byName.slice(1)]);
  });

  test('a statistics.gov.scot file, with counts and ratios and labels after the value', () => {
    const rows = figures.flatMap((row, i) =>
      row.flatMap((n, j) => [
        [areaCode('S12', i), 2022, 'Count', n, tenures[j]],
        [areaCode('S12', i), 2022, 'Ratio', percent(row)[j] + 0.01, tenures[j]],
      ]),
    );
    expect([...read([['FeatureCode', 'DateCode', 'Measurement', 'Value', 'Tenure'], ...rows]).values]).toEqual(
      figures.flat(),
    );
  });

  test('a NISRA table with its counts above its percentages is two tables', () => {
    const header = ['Geography', 'All households', ...tenures];
    const download = [
      ['MS-X01a: Tenure (count)'],
      header,
      ...figures.map((row, i) => [names[i], sum(row), ...row]),
      [],
      ['MS-X01b: Tenure (row percentage)'],
      header,
      ...figures.map((row, i) => [names[i], sum(row), ...percent(row)]),
    ];
    expect(refused(download)).toMatch(/2 tables, which begin at rows 2 and 17/);
  });
});
