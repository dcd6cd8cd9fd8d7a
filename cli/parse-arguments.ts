import type { Argument, Declaration } from '../functions/declaration';
import { SaeError, count, quote, suggest } from '../src/errors';

/** Flags that take no value, with their help. */
export const SWITCHES = {
  quiet: 'Leave out the notes.',
  progress: 'Report progress even when standard error is not a terminal.',
  bom: 'Start with a byte-order mark, which Excel needs to show accents in a CSV file.',
};
type Switch = keyof typeof SWITCHES;

export interface CommandLine {
  /** What was typed for each argument, by its declared name. */
  typed: Map<string, string>;
  switches: Set<Switch>;
}

/** The arguments that can go without a flag: those before `output` and `options`. */
export function positionalArguments({ arguments: declared }: Declaration): readonly Argument[] {
  const end = declared.findIndex(({ kind }) => kind === 'output' || kind === 'options');
  return end < 0 ? declared : declared.slice(0, end);
}

export const flagOf = (name: string): string => `--${name.replaceAll('_', '-')}`;

/** Sorts a function's command line into its declared arguments. Any of them can be given as a flag. */
export function parseArguments(declaration: Declaration, words: readonly string[]): CommandLine {
  const line: CommandLine = { typed: new Map(), switches: new Set() };
  const names = declaration.arguments.map(({ name }) => name);
  const loose: string[] = [];
  for (let i = 0; i < words.length; i++) {
    if (words[i] === '--') {
      loose.push(...words.slice(i + 1));
      break;
    }
    const [, flag, attached] = /^(--[^=]+)(?:=(.*))?$/s.exec(words[i]) ?? [];
    if (flag === undefined) {
      loose.push(words[i]);
      continue;
    }
    const name = flag.slice(2).toLowerCase().replaceAll('-', '_');
    if (Object.hasOwn(SWITCHES, name)) {
      if (attached !== undefined) throw new SaeError(`${flag} takes no value. Give it alone, or leave it out.`);
      line.switches.add(name as Switch);
    } else if (names.includes(name)) setFlag(line.typed, name, attached ?? words[++i]);
    else refuseFlag(declaration, flag, name);
  }

  const free = positionalArguments(declaration).filter(({ name }) => !line.typed.has(name));
  if (loose.length > free.length) {
    throw new SaeError(
      `${declaration.name} takes ${count(free.length, 'argument')} without a flag, so ${quote(loose[free.length])} ` +
        `is one too many. Run "sae ${declaration.name} --help" for the flags.`,
    );
  }
  loose.forEach((word, i) => line.typed.set(free[i].name, word));
  return line;
}

function setFlag(typed: Map<string, string>, name: string, value: string | undefined): void {
  if (value === undefined || value.startsWith('--')) throw new SaeError(`${flagOf(name)} needs a value after it.`);
  const earlier = typed.get(name);
  if (earlier !== undefined && name !== 'options') throw new SaeError(`${flagOf(name)} is given twice. Remove one.`);
  typed.set(name, earlier === undefined ? value : `${earlier}; ${value}`);
}

function refuseFlag(declaration: Declaration, flag: string, name: string): never {
  const flags = [...declaration.arguments.map((argument) => argument.name), ...Object.keys(SWITCHES)].map(flagOf);
  const remedy = Object.hasOwn(declaration.options, name) ? `Write --options "${name}=...".` : suggest(flag, flags);
  throw new SaeError(`${declaration.name} has no flag ${quote(flag)}. ${remedy}`);
}
