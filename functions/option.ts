import { SaeError, formatNumber, quote, suggest } from '../src/errors';

/** One named setting of a function. The fields besides `parse` drive help, the reference and the pane's forms. */
export interface Option<T = unknown> {
  kind: 'boolean' | 'number' | 'choice' | 'text' | 'column';
  description: string;
  default: T;
  choices?: readonly string[];
  /** For a column: the arguments whose headers may supply it. */
  of?: readonly string[];
  parse(text: string, name: string): T;
}

export type Options = Record<string, Option>;
export type OptionValues<O extends Options> = { [Name in keyof O]: O[Name]['default'] };

export function refuseOption(name: string, text: string, remedy: string): never {
  throw new SaeError(`options: ${name} cannot be ${quote(text)}. ${remedy}`);
}

export function booleanOption(description: string): Option<boolean> {
  const parse = (text: string, name: string): boolean => {
    if (/^(true|yes|1)$/i.test(text)) return true;
    return /^(false|no|0)$/i.test(text) ? false : refuseOption(name, text, 'Use TRUE or FALSE.');
  };
  return { kind: 'boolean', description, default: false, parse };
}

export interface NumberRule {
  /** Bounds that are allowed. */
  minimum?: number;
  maximum?: number;
  /** Bounds that are not. */
  above?: number;
  below?: number;
  whole?: boolean;
}

function describeRule({ minimum, maximum, above, below, whole }: NumberRule): string {
  const bounds = Object.entries({ 'at least': minimum, above, 'at most': maximum, below }).flatMap(([word, bound]) =>
    bound === undefined ? [] : [`${word} ${formatNumber(bound)}`],
  );
  return `a ${whole ? 'whole ' : ''}number${bounds.length ? ` that is ${bounds.join(' and ')}` : ''}`;
}

export function parseNumber(text: string, name: string, rule: NumberRule): number {
  // "1,500" is one and a half to half of Europe, so commas are refused and not guessed at.
  if (/^[\d.]+,[\d,.]+$/.test(text)) refuseOption(name, text, 'Leave out commas, and use a point for decimals.');
  const percent = text.endsWith('%');
  const digits = percent ? text.slice(0, -1).trim() : text;
  const value = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(digits) ? Number(digits) / (percent ? 100 : 1) : NaN;
  const { minimum = -Infinity, maximum = Infinity, above = -Infinity, below = Infinity } = rule;
  const allowed = value >= minimum && value <= maximum && value > above && value < below;
  if (allowed && (!rule.whole || Number.isInteger(value))) return value;
  return refuseOption(name, text, `Give ${describeRule(rule)}.`);
}

export function numberOption(description: string, rule: NumberRule & { default: number }): Option<number>;
export function numberOption(description: string, rule: NumberRule): Option<number | undefined>;
export function numberOption(description: string, rule: NumberRule & { default?: number }): Option<number | undefined> {
  return { kind: 'number', description, default: rule.default, parse: (text, name) => parseNumber(text, name, rule) };
}

/** The first choice is the default. */
export function choiceOption<const Choice extends string>(
  description: string,
  choices: readonly Choice[],
): Option<Choice> {
  const parse = (text: string, name: string): Choice =>
    choices.find((choice) => choice === text.toLowerCase()) ?? refuseOption(name, text, suggest(text, choices));
  return { kind: 'choice', description, default: choices[0], choices, parse };
}

export function textOption(description: string): Option<string | undefined> {
  return { kind: 'text', description, default: undefined, parse: (text) => text };
}

/** The header of a column in one of the arguments `of`. Brackets around it are optional. */
export function columnOption(description: string, of: readonly string[]): Option<string | undefined> {
  return { kind: 'column', description, default: undefined, of, parse: (text) => text.replace(/^\[([^\]]*)\]$/, '$1') };
}
