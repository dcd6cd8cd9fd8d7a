import type { SavedModel } from './model';

export const FORMAT_VERSION = 1;
export const SETTING_PREFIX = 'sae.model.';

/** What one of the workbook's settings turned out to hold. */
export type Stored = { key: string; state: 'ready'; model: SavedModel } | { key: string; state: 'newer' | 'damaged' };

type Check = (value: unknown) => boolean;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const text: Check = (value) => typeof value === 'string';
const flag: Check = (value) => typeof value === 'boolean';
/** Names go into formulas as they are, so nothing else may pass for one. */
const name: Check = (value) => typeof value === 'string' && /^[\p{L}_\\][\p{L}\p{M}\p{N}_.\\?]*$/u.test(value);
const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(check);
const mapOf =
  (check: Check): Check =>
  (value) =>
    isObject(value) && Object.values(value).every(check);
const shape =
  (fields: Record<string, Check>): Check =>
  (value) =>
    isObject(value) && Object.entries(fields).every(([field, check]) => check(value[field]));

const nameSource = shape({ kind: (kind) => kind === 'name', name });
const tableSource = shape({ kind: (kind) => kind === 'table', id: text, name });

const version1 = shape({
  version: (version) => version === 1,
  key: name,
  task: text,
  sources: mapOf((source) => nameSource(source) || tableSource(source)),
  texts: mapOf(text),
  options: mapOf(text),
  live: flag,
  report: flag,
  placements: listOf(shape({ role: name, functionName: name, output: text })),
  cvLimit: (limit) => typeof limit === 'number' && limit > 0,
  ownNames: listOf(name),
  growingNames: listOf(name),
  written: listOf(shape({ role: name, name, fingerprint: text })),
  writtenAt: (time) => typeof time === 'string' && !Number.isNaN(Date.parse(time)),
});

export const encodeModel = (model: SavedModel): string => JSON.stringify({ ...model, version: FORMAT_VERSION });

function parse(value: unknown): unknown {
  try {
    return JSON.parse(String(value));
  } catch {
    return undefined;
  }
}

export function decodeModel(key: string, value: unknown): Stored {
  const found = parse(value);
  if (!isObject(found)) return { key, state: 'damaged' };
  if (typeof found.version === 'number' && found.version > FORMAT_VERSION) return { key, state: 'newer' };
  if (!version1(found) || found.key !== key) return { key, state: 'damaged' };
  return { key, state: 'ready', model: found as unknown as SavedModel };
}
