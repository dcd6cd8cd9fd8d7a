import { writeCsv } from '../files';
import { evaluate, type ArgumentValue, type Controls } from '../functions';
import type { Argument, Declaration } from '../functions/declaration';
import { Cancelled } from '../functions/shared-work';
import { SaeError } from '../src/errors';
import { readNumber, type Value } from '../src/tables';
import { parseArguments } from './parse-arguments';
import { startProgress } from './progress';
import { namesFile, readSource, type Source } from './read-source';

const ROWS_AT_A_TIME = 10_000;

/** The value of an argument that is typed in place and not kept in a file. */
function literal({ kind }: Argument, typed: string): Value | undefined {
  if (kind === 'text' || kind === 'output' || typed === '') return typed;
  if (kind === 'options') return /\.(csv|tsv|txt|xlsx)(!|$)/i.test(typed) && !typed.includes('=') ? undefined : typed;
  return kind === 'cells' && !namesFile(typed) ? readNumber(typed, 'british') : undefined;
}

/** The notes of the same fit, which the engine still holds. */
async function notesOf(declaration: Declaration, values: ArgumentValue[], controls: Controls): Promise<string[]> {
  const output = declaration.arguments.findIndex(({ kind }) => kind === 'output');
  if (output < 0 || !declaration.outputs.summary || /^\s*summary\s*$/i.test(String(values[output]))) return [];
  const asSummary = values.map((value, i) => (i === output ? 'summary' : value));
  try {
    const summary = await evaluate(declaration.name, asSummary, controls);
    return summary.filter(([item]) => item === 'Note').map(([, note]) => String(note));
  } catch (error) {
    if (error instanceof SaeError && !(error instanceof Cancelled)) return [`There is no summary: ${error.message}`];
    throw error;
  }
}

function withAddress(error: unknown, sources: Map<string, Source>): unknown {
  if (!(error instanceof SaeError) || !error.location) return error;
  const address = sources.get(error.location.argument)?.addressOf(error.location);
  return address ? new SaeError(`${error.message} (${address})`) : error;
}

/** Calls a worksheet function on files: its result goes to standard output, and its notes to standard error. */
export async function callFunction(declaration: Declaration, words: readonly string[]): Promise<void> {
  const { typed, switches } = parseArguments(declaration, words);
  const sources = new Map<string, Source>();
  const values: ArgumentValue[] = [];
  for (const argument of declaration.arguments) {
    const text = typed.get(argument.name) ?? '';
    const value = literal(argument, text);
    if (value === undefined) sources.set(argument.name, await readSource(text));
    values.push(value === '' ? undefined : (value ?? sources.get(argument.name)?.cells));
  }

  const progress = startProgress(declaration.name, switches.has('progress'));
  const controller = new AbortController();
  const cancel = (): void => controller.abort();
  const controls = { signal: controller.signal, onProgress: progress.show };
  let result: Value[][];
  let notes: string[];
  process.once('SIGINT', cancel);
  try {
    result = await evaluate(declaration.name, values, controls);
    notes = switches.has('quiet') ? [] : await notesOf(declaration, values, controls);
  } catch (error) {
    throw withAddress(error, sources);
  } finally {
    process.off('SIGINT', cancel);
    progress.clear();
  }

  if (switches.has('bom')) process.stdout.write('\ufeff');
  for (let row = 0; row < result.length; row += ROWS_AT_A_TIME) {
    process.stdout.write(writeCsv(result.slice(row, row + ROWS_AT_A_TIME)));
  }
  for (const note of notes) process.stderr.write(`Note: ${note}\n`);
}
