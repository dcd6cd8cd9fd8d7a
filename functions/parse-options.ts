import { SaeError, quote, suggest } from '../src/errors';
import type { Cell, Range } from '../src/tables/cells';
import type { OptionValues, Options } from './option';

export interface ParsedOptions<O extends Options> {
  values: OptionValues<O>;
  /** The options that the user gave, as typed, by their declared names. */
  given: Record<string, string>;
}

type Setting = [name: string, text: string];

const asText = (cell: Cell | undefined): string => String(cell ?? '').trim();
const normalise = (name: string): string => name.toLowerCase().replace(/[\s-]+/g, '_');
/** Some builds of Excel send a blank as 0, and no option is named 0. */
const holdsNoName = (cell: Cell): boolean => cell === 0 || asText(cell) === '';

/** "by=Age; round" gives its settings. A semicolon inside brackets belongs to a column's name. */
function settingsOfText(text: string): Setting[] {
  const parts = text.match(/(?:\[[^[\]]*\]|[^;\n])+/g) ?? [];
  return parts
    .filter((part) => part.trim() !== '')
    .map((part) => {
      const equals = part.indexOf('=');
      return equals < 0 ? [part.trim(), 'TRUE'] : [part.slice(0, equals).trim(), part.slice(equals + 1).trim()];
    });
}

function settingsOfRange(range: Range): Setting[] {
  return range.flatMap((row, index): Setting[] => {
    const [first, second, ...rest] = row;
    if (row.every(holdsNoName)) return [];
    if (row.length === 1 || asText(first).includes('=')) {
      return row.filter((cell) => !holdsNoName(cell)).flatMap((cell) => settingsOfText(asText(cell)));
    }
    if (holdsNoName(first) || !rest.every(holdsNoName)) {
      const message = `Row ${index + 1} of options is not a name and a value. Select two columns: names, then values.`;
      throw new SaeError(message, { argument: 'options', row: index, column: 0 });
    }
    const isHeader = index === 0 && /^(option|name|setting)s?$/i.test(asText(first));
    return isHeader ? [] : [[asText(first), asText(second)]];
  });
}

/** Reads option text, or a two-column range of names and values. A name with no value keeps its default. */
export function parseOptions<O extends Options>(options: O, range: Range | undefined): ParsedOptions<O> {
  const names = Object.keys(options);
  const values = Object.fromEntries(names.map((name) => [name, options[name].default]));
  const given: Record<string, string> = {};
  for (const [typed, text] of settingsOfRange(range ?? [])) {
    const name = normalise(typed);
    if (!names.includes(name)) throw new SaeError(`There is no option ${quote(typed)}. ${suggest(name, names)}`);
    if (text === '') continue;
    if (name in given) throw new SaeError(`options gives ${name} twice. Remove one of them.`);
    values[name] = options[name].parse(text, name);
    given[name] = text;
  }
  return { values: values as OptionValues<O>, given };
}
