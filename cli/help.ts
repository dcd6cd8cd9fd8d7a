import { catalogue } from '../functions/catalogue';
import type { Declaration } from '../functions/declaration';
import type { Option } from '../functions/option';
import { SWITCHES, flagOf, positionalArguments } from './parse-arguments';
import { subcommands } from './subcommands';

const WIDTH = 100;
const WIDEST_TERM = 26;

const FILES =
  "A range is a CSV, TSV or xlsx file, part of one ('book.xlsx!Sheet!A1:H332'), or - for standard input. " +
  'The result goes to standard output as CSV; notes and errors go to standard error.';

function wrap(text: string, indent = 0): string {
  const lines = text.match(new RegExp(`\\S.{0,${WIDTH - indent - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
  return lines.join(`\n${' '.repeat(indent)}`);
}

/** A titled list of terms and their meanings, or nothing if there are none. */
function section(title: string, entries: [term: string, meaning: string][]): string[] {
  if (entries.length === 0) return [];
  const indent = Math.min(WIDEST_TERM, Math.max(...entries.map(([term]) => term.length))) + 4;
  const lines = entries.map(([term, meaning]) => {
    const start = term.length > WIDEST_TERM ? `  ${term}\n${' '.repeat(indent)}` : `  ${term}`.padEnd(indent);
    return start + wrap(meaning, indent);
  });
  return [[`${title}:`, ...lines].join('\n')];
}

export async function generalHelp(): Promise<string> {
  const commands = await Promise.all(
    Object.entries(subcommands).map(async ([name, load]): Promise<[string, string]> => [name, (await load()).summary]),
  );
  return [
    'Usage: sae FUNCTION RANGE... [--output NAME] [--options "name=value; name=value"]\n' +
      '       sae FUNCTION --help\n       sae --version',
    wrap(FILES),
    ...section(
      'Functions',
      catalogue.map(({ name, description }) => [name, description]),
    ),
    ...section('Other commands', commands),
  ].join('\n\n');
}

function describeOption([name, option]: [string, Option]): [string, string] {
  const value = option.choices?.join('|') ?? (option.kind === 'boolean' ? 'TRUE' : option.kind.toUpperCase());
  const hasDefault = ['number', 'string'].includes(typeof option.default);
  return [`${name}=${value}`, `${option.description}${hasDefault ? ` Default: ${String(option.default)}.` : ''}`];
}

export function functionHelp(declaration: Declaration): string {
  const positional = positionalArguments(declaration);
  const flagged = declaration.arguments.slice(positional.length);
  const usage = [
    ...positional.map(({ name, optional }) => (optional ? `[${name}]` : name)),
    ...flagged.map(({ name }) => `[${flagOf(name)}=...]`),
  ];
  const outputs = flagged.some(({ kind }) => kind === 'output') ? Object.entries(declaration.outputs) : [];
  return [
    `Usage: ${wrap(`sae ${declaration.name} ${usage.join(' ')}`, 7)}`,
    wrap(declaration.description),
    ...section('Arguments', [
      ...positional.map(({ name, description }): [string, string] => [name, description]),
      ...flagged.map(({ name, description }): [string, string] => [flagOf(name), description]),
      ...Object.entries(SWITCHES).map(([name, description]): [string, string] => [flagOf(name), description]),
    ]),
    ...section(
      'Outputs (the first is the default)',
      outputs.map(([name, { description }]) => [name, description]),
    ),
    ...section('Options', Object.entries(declaration.options).map(describeOption)),
    wrap(FILES),
  ].join('\n\n');
}
