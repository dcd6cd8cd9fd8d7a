import { stat } from 'node:fs/promises';
import { checkSize, recalculate, type Evaluate } from '../files/workbook';
import { evaluate } from '../functions';
import { SaeError, count } from '../src/errors';
import { startProgress } from './progress';
import { readFlags } from './read-flags';
import { readBytes } from './read-source';
import { checkOutput, writeAtomically } from './write-output';

export const summary = 'Recompute the SAE formulas of a workbook, without Excel.';

const USAGE = 'sae recalc book.xlsx --out new.xlsx';
const HELP = `${USAGE}

${summary} The input is never changed, and
nothing is written unless every formula has a result.

  --out FILE   The new workbook.
  --quiet      Leave out the list of results. Notes are still shown.
  --progress   Report progress even when standard error is not a terminal.
`;
const FLAGS = {
  out: { type: 'string' },
  quiet: { type: 'boolean' },
  progress: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const;

function withProgress(asked: boolean): Evaluate {
  return (name, values, address) => {
    const progress = startProgress(`${address} ${name}`, asked);
    return evaluate(name, values, { onProgress: progress.show }).finally(progress.clear);
  };
}

export async function run(args: string[]): Promise<void> {
  const { values: flags, positionals } = readFlags(args, FLAGS, USAGE);
  if (flags.help) return void process.stdout.write(HELP);
  if (positionals.length !== 1 || !flags.out) throw new SaeError(`Name one workbook and its output. Write: ${USAGE}`);
  const [input] = positionals;
  checkSize(
    input,
    await stat(input).then(
      ({ size }) => size,
      () => 0,
    ),
  );
  const original = await readBytes(input);
  checkOutput(input, flags.out);

  const { bytes, results, notes } = await recalculate(input, original, withProgress(flags.progress ?? false));
  writeAtomically(flags.out, bytes);

  const lines = results.map(({ range, changed }) => `${changed ? 'changed  ' : 'unchanged'}  ${range}\n`);
  const total = `${count(results.length, 'formula')} recomputed, ${results.filter(({ changed }) => changed).length} changed`;
  if (!flags.quiet) process.stdout.write(`${lines.join('')}Wrote ${flags.out}: ${total}.\n`);
  for (const note of notes) process.stderr.write(`Note: ${note}\n`);
}
