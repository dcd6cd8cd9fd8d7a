import { catalogue } from '../functions/catalogue';
import { SaeError, nearest, quote } from '../src/errors';
import { VERSION } from '../src/version';
import { callFunction } from './call-function';
import { functionHelp, generalHelp } from './help';
import { subcommands } from './subcommands';

const isHelp = (word: string): boolean => word === '--help' || word === '-h';

function refuseCommand(word: string): never {
  const near = nearest(word, [...catalogue.map(({ name }) => name), ...Object.keys(subcommands)]);
  const remedy = near === undefined ? 'Run "sae --help" for the list.' : `Did you mean ${quote(near)}?`;
  throw new SaeError(`There is no function ${quote(word)}. ${remedy}`);
}

/** Runs `sae` with these arguments. */
export async function run([first, ...rest]: string[]): Promise<void> {
  const print = (text: string): void => void process.stdout.write(`${text}\n`);
  if (first === undefined) throw new SaeError(`Name a function.\n\n${await generalHelp()}`);
  if (first === '--version' || first === '-v') return print(VERSION);
  if (first === 'help' || isHelp(first)) return rest.length > 0 ? run([rest[0], '--help']) : print(await generalHelp());
  if (Object.hasOwn(subcommands, first)) return (await subcommands[first]()).run(rest);

  const name = first
    .toUpperCase()
    .replace(/^SAE\./, '')
    .replaceAll('-', '_');
  const declaration = catalogue.find((each) => each.name === name) ?? refuseCommand(first);
  return rest.some(isHelp) ? print(functionHelp(declaration)) : callFunction(declaration, rest);
}
