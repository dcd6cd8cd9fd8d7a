import { SaeError } from '../../../src/errors';

/** Something in a formula that only Excel can work out. Its message is a phrase: "the function VLOOKUP". */
export class Unsupported extends Error {}

/** A formula that is wrong in Excel too, such as one that divides by zero. Its message says what it does. */
export class Faulty extends Error {}

/** A refusal that already names its cell. */
export class CellRefusal extends SaeError {}

export const isErrorText = (value: unknown): boolean =>
  typeof value === 'string' &&
  /^#(N\/A|GETTING_DATA|NAME\?|(NULL|DIV\/0|VALUE|REF|NUM|SPILL|CALC|BUSY|BLOCKED|CONNECT|FIELD|UNKNOWN)!)$/.test(
    value,
  );
