import { randomUUID } from 'node:crypto';
import { accessSync, chmodSync, constants, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { SaeError } from '../src/errors';

const FAILURES: Record<string, string> = {
  ENOENT: 'its folder does not exist. Check the path',
  ENOTDIR: 'its folder does not exist. Check the path',
  EACCES: 'permission is denied. Choose another place',
  EPERM: 'it is in use or read-only. Close it in Excel, or choose another name',
  EBUSY: 'it is in use. Close it in Excel, or choose another name',
  ENOSPC: 'the disk is full. Make room, or choose another place',
};

function unlessUnwritable(path: string, step: () => void): void {
  try {
    step();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new SaeError(`${path} cannot be written: ${FAILURES[code] ?? message}.`);
  }
}

/** Refuses a bad output before the work starts. Files are compared by identity, since links give one many paths. */
export function checkOutput(input: string, output: string): void {
  const extension = extname(input).toLowerCase();
  if (/^\.xl[st][xm]$/.test(extension) && extname(output).toLowerCase() !== extension) {
    throw new SaeError(`Excel would not open ${output} under that name. End it with ${extension}, like the input.`);
  }
  unlessUnwritable(output, () => {
    const [source, target] = [input, output].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
    if (!target) return accessSync(dirname(output), constants.W_OK);
    // Some network drives give every file the number 0.
    const same = target.ino
      ? source?.ino === target.ino && source.dev === target.dev
      : realpathSync(input) === realpathSync(output);
    if (same) throw new SaeError(`${output} is the input, which is never changed. Give --out another name.`);
    if (!target.isFile()) throw new SaeError(`${output} is not a file. Give --out the name of a workbook.`);
    accessSync(output, constants.W_OK);
  });
}

/** A reader sees the old file or the whole new one, never part of it. */
export function writeAtomically(path: string, bytes: Uint8Array): void {
  unlessUnwritable(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    const target = existing ? realpathSync(path) : path;
    const draft = join(dirname(target), `.sae-${randomUUID()}.tmp`);
    try {
      writeFileSync(draft, bytes, { flag: 'wx', flush: true, mode: existing?.mode });
      if (existing) chmodSync(draft, existing.mode);
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}
