import { SaeError, count, formatNumber, list, quote } from '../../errors';
import { isBlank } from '../../tables/cells';
import { keepRecords, readNumbers, requireColumn, type Records } from '../../tables/records';

export interface Households {
  records: Records;
  incomes: Float64Array;
  dropped: number;
  /** How many were dropped for each reason that applied. */
  reasons: [reason: string, households: number][];
}

/** The households whose income can go into the model. */
export function usableHouseholds(survey: Records, response: string, minimum: number, maximum: number): Households {
  if (maximum <= minimum)
    throw new SaeError(`options: maximum must be above minimum, which is ${formatNumber(minimum)}.`);
  const column = requireColumn(survey, response, 'model');
  const incomes = readNumbers(survey, column);
  const usable = (income: number): boolean => income > minimum && income > 0 && income <= maximum;
  const reasonFor = (record: number): string => {
    const income = incomes[record];
    if (Number.isNaN(income)) return isBlank(survey.rows[record][column]) ? 'blank' : 'suppressed or an error';
    if (income < 0) return 'negative';
    if (income === 0) return survey.zeroMayBeBlank ? 'zero or blank' : 'zero';
    return income > maximum
      ? `above the maximum of ${formatNumber(maximum)}`
      : `at or below the minimum of ${formatNumber(minimum)}`;
  };
  const tally = new Map<string, number>();
  let dropped = 0;
  for (let record = 0; record < incomes.length; record++) {
    if (usable(incomes[record])) continue;
    const reason = reasonFor(record);
    tally.set(reason, (tally.get(reason) ?? 0) + 1);
    dropped++;
  }
  if (dropped === 0) return { records: survey, incomes, dropped, reasons: [] };
  if (dropped === incomes.length) {
    throw new SaeError(
      `survey: every value of ${quote(response)} is ${list([...tally.keys()], 6, 'or')}. ` +
        'Check the column, and the options minimum and maximum.',
    );
  }
  const records = keepRecords(survey, (record) => usable(incomes[record]));
  return { records, incomes: incomes.filter(usable), dropped, reasons: [...tally] };
}

export function droppedNotes({ dropped, reasons, incomes }: Households): string[] {
  if (dropped === 0) return [];
  const why = list(
    reasons.map(([reason, households]) => `${formatNumber(households)} ${reason}`),
    6,
  );
  const many = dropped > 0.05 * (dropped + incomes.length);
  const caution = many
    ? ' That is over 5% of the survey, and the estimates describe only households like the rest.'
    : '';
  return [`Dropped ${count(dropped, 'household')} for their income: ${why}.${caution}`];
}
