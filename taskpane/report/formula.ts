import { NAMESPACE, findDeclaration } from '../../functions/catalogue';
import type { Model, NamedSource } from '../model/model';

const LONGEST_TEXT = 255;
export const LONGEST_FORMULA = 8192;

/** Text in a formula holds at most 255 characters, so longer text is joined from parts. */
export function quoteText(text: string): string {
  const parts = [''];
  for (const character of text) {
    const escaped = character === '"' ? '""' : character;
    if (parts[parts.length - 1].length + escaped.length > LONGEST_TEXT) parts.push('');
    parts[parts.length - 1] += escaped;
  }
  return parts.map((part) => `"${part}"`).join('&');
}

export const referenceTo = ({ kind, name }: NamedSource): string => (kind === 'table' ? `${name}[#All]` : name);

/** Those of the options that a function takes, as it would be given them. */
export function optionText(functionName: string, options: Record<string, string>): string {
  return Object.entries(findDeclaration(functionName).options)
    .filter(([name]) => options[name]?.trim())
    .map(([name, { kind }]) => {
      const text = options[name].trim();
      // A semicolon in a header would end the option.
      return `${name}=${kind === 'column' && text.includes(';') ? `[${text}]` : text}`;
    })
    .join('; ');
}

/** The arguments of a call in order, without the omitted ones at the end. */
export function argumentList<T>(
  functionName: string,
  output: string,
  { texts, options }: Pick<Model, 'texts' | 'options'>,
  ranges: Record<string, T>,
  asText: (text: string) => T,
): (T | undefined)[] {
  const text = (typed: string | undefined): T | undefined => (typed?.trim() ? asText(typed.trim()) : undefined);
  const values = findDeclaration(functionName).arguments.map(({ name, kind }) => {
    if (kind === 'output') return text(output);
    if (kind === 'options') return text(optionText(functionName, options));
    return kind === 'text' ? text(texts[name]) : ranges[name];
  });
  while (values.length > 0 && values[values.length - 1] === undefined) values.pop();
  return values;
}

/** `references` gives each range argument as the formula should spell it. */
export function formulaFor(
  functionName: string,
  output: string,
  model: Pick<Model, 'texts' | 'options'>,
  references: Record<string, string>,
): string {
  return `=${NAMESPACE}.${functionName}(${argumentList(functionName, output, model, references, quoteText).join(',')})`;
}
