import { call, expectClose, refusal } from '../support/call';

const down = (...cells) => cells.map((cell) => [cell]);

test('a couple counts as 1 on both scales', async () => {
  const households = [down(100, 100, 100, 100), down(1, 2, 3, 2), down(0, 0, 0, 2)];
  expectClose(
    await call('EQUIVALISE', ...households),
    [0.67, 1, 1.33, 1.4].map((size) => 100 / size),
    1e-12,
  );
  expectClose(
    await call('EQUIVALISE', ...households, 'After'),
    [0.58, 1, 1.42, 1.4].map((size) => 100 / size),
    1e-12,
  );
});

test('one cell serves every household, and the shape is kept', async () => {
  expect(
    await call(
      'EQUIVALISE',
      [
        [10, '£1,250'],
        [-5, 0],
      ],
      2,
      0,
    ),
  ).toEqual([
    [10, 1250],
    [-5, 0],
  ]);
  expectClose(await call('EQUIVALISE', 120, 2, down(0, 1)), [120, 100], 1e-12);
});

test('headers stay headers, missing incomes stay empty, and blank children are none', async () => {
  const result = await call(
    'EQUIVALISE',
    down('Income', 50, null, '[c]', 0),
    down('Adults', 2, null, 1, 0),
    down('Children', null, null, 0, 0),
  );
  expect(result).toEqual(down('Equivalised Income', 50, '', '', ''));
});

test.each([
  [[down(1, 2), down(1, 0), 0], /adults in row 2 is "0".*at least 1/],
  [[100, 1.5, 0], /adults is "1.5".*whole number/],
  [[100, 1, -1], /children is "-1"/],
  [[down(1, 'lots'), 1, 0], /income in row 2 is "lots"/],
  [[down(1, 2, 3), down(1, 2), 0], /income is 3 by 1 cells, but adults is 2 by 1/],
  [[100, 1, 0, 'afer'], /Did you mean "after"/],
])('%j is refused', async (values, message) => {
  expect(await refusal('EQUIVALISE', ...values)).toMatch(message);
});
