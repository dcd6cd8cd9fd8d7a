import type { Cell } from '../../src/tables/cells';
import { VERSION } from '../../src/version';
import type { CallRecord, Output } from '../declaration';
import { numberOption } from '../option';

export const outputArgument = {
  name: 'output',
  kind: 'output',
  optional: true,
  description: 'Which result to show. "summary" says how the ranges were read and lists every note.',
} as const;

export const optionsArgument = {
  name: 'options',
  kind: 'options',
  optional: true,
  description: 'Settings such as "name=value; name=value", or a two-column range of names and values.',
} as const;

export const suppressedOption = numberOption('The value of suppressed cells, such as [c], :, * or an Excel error.', {
  minimum: 0,
});

export const levelOption = numberOption('The confidence level of intervals.', { default: 0.95, above: 0, below: 1 });

export const seedOption = numberOption('Starts the random numbers. The same seed gives the same result.', {
  default: 1,
  minimum: 0,
  maximum: 2 ** 31 - 1,
  whole: true,
});

export interface Summary {
  method: string;
  /** How each range was read (under the argument's name), convergence, and headline figures. */
  items: [item: string, value: Cell][];
  /** Everything dropped, replaced, rescaled or doubtful. */
  notes: string[];
}

/** The `summary` output that every estimator has. */
export function summaryOutput<Fit>(summarise: (fit: Fit, call: CallRecord) => Summary): Output<Fit> {
  return {
    description: 'Item, Value: the method and options, how each range was read, convergence, and every note.',
    render(fit, call) {
      const { method, items, notes } = summarise(fit, call);
      const options = Object.entries(call.given).map(([name, text]) => `${name}=${text}`);
      return [
        ['Item', 'Value'],
        ['Method', method],
        ['Options', options.join('; ') || 'Defaults'],
        ['Version', VERSION],
        ...items,
        ...notes.map((note) => ['Note', note]),
      ];
    },
  };
}
