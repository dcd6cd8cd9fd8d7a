import { parseArgs, type ParseArgsConfig } from 'node:util';
import { SaeError } from '../src/errors';

/** Reads a subcommand's arguments. A mistake is refused with the command's usage. */
export function readFlags<Flags extends ParseArgsConfig['options']>(
  args: string[],
  options: Flags,
  usage: string,
): ReturnType<typeof parseArgs<{ options: Flags; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new SaeError(`${(error as Error).message.split(/\.\s/)[0]}. Write: ${usage}`);
  }
}
