#!/usr/bin/env node
import { Cancelled } from '../functions/shared-work';
import { SaeError } from '../src/errors';
import { run } from './run';

const INTERRUPTED = 130;

// A reader that has seen enough, such as `head`, closes the pipe. That is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.stderr.write(`sae: The result could not be written: ${error.message}\n`);
  process.exit(error.code === 'EPIPE' ? 0 : 1);
});
process.stderr.on('error', () => undefined);

run(process.argv.slice(2)).catch((error: unknown) => {
  // Anything but a refusal is a fault of ours, and its stack belongs in the report.
  const text = error instanceof SaeError ? error.message : error instanceof Error ? error.stack : String(error);
  process.stderr.write(`sae: ${text}\n`);
  process.exitCode = error instanceof Cancelled ? INTERRUPTED : 1;
});
