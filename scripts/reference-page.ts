import { NAMESPACE, catalogue } from '../functions/catalogue';
import type { Declaration } from '../functions/declaration';
import type { Option } from '../functions/option';

const INTRODUCTION = `# Function reference

<!-- Generated from functions/declarations by "npm run reference". -->

Each function is typed into one cell and spills its result. Arguments in square brackets may be left out.

- \`output\` chooses what spills. The first one listed is the default.
- \`options\` is text such as \`"round=TRUE; zeros=0.5"\`, or a two-column range of names and values.
- A refusal is \`#VALUE!\`, with a message that says what to change.
- The command line (\`sae GSPREE --help\`) and \`small-area-excel/functions\` take the same arguments.`;

const code = (text: string): string => `\`${text}\``;
const plain = (text: string): string => text.replace(/[\\*<|[\]]/g, '\\$&');

function table(headers: string[], rows: string[][]): string[] {
  if (rows.length === 0) return [];
  return [[headers, headers.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')];
}

function optionRow([name, { kind, choices, description, default: value }]: [string, Option]): string[] {
  const values = choices ?? (kind === 'boolean' ? ['FALSE', 'TRUE'] : undefined);
  const shown = typeof value === 'boolean' ? String(value).toUpperCase() : value;
  const usual = typeof shown === 'string' || typeof shown === 'number' ? code(String(shown)) : '';
  return [
    code(name),
    values?.map(code).join(', ') ?? (kind === 'column' ? "a column's header" : kind),
    usual,
    plain(description),
  ];
}

function section({ name, description, example, arguments: parameters, outputs, options }: Declaration): string[] {
  const signature = parameters.map((parameter) => (parameter.optional ? `[${parameter.name}]` : parameter.name));
  const own = parameters.filter(({ kind }) => kind !== 'output' && kind !== 'options');
  const choices = parameters.some(({ kind }) => kind === 'output') ? Object.entries(outputs) : [];
  return [
    `## ${name}`,
    code(`${NAMESPACE}.${name}(${signature.join(', ')})`),
    plain(description),
    `Example: ${code(example)}`,
    ...table(
      ['Argument', 'What it holds'],
      own.map((parameter) => [code(parameter.name), plain(parameter.description)]),
    ),
    ...table(
      ['Output', 'What spills'],
      choices.map(([output, details]) => [code(output), plain(details.description)]),
    ),
    ...table(['Option', 'Values', 'Default', 'Meaning'], Object.entries(options).map(optionRow)),
  ];
}

export function referencePage(): string {
  const contents = catalogue.map(({ name, description }) => [`[${name}](#${name.toLowerCase()})`, plain(description)]);
  return `${[INTRODUCTION, ...table(['Function', 'What it does'], contents), ...catalogue.flatMap(section)].join('\n\n')}\n`;
}
