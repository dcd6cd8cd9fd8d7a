import { booleanOption, numberOption, type Option } from '../../option';

export const roundOption = booleanOption('Gives whole counts that still add up to the row and column totals.');

/** `otherwise` says what becomes of zero cells when the option is not given. */
export const zerosOption = (otherwise: string): Option<number | undefined> =>
  numberOption(`A small value, such as 0.5, to put in the starting table's zero cells. ${otherwise}`, { minimum: 0 });
