// npm run bench -- [case ...] [--data FOLDER]
// Times the built package (dist/lib), and R beside it where R is installed. harness/case.mjs describes a case.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { loadCase } from './harness/case.mjs';
import { describeMeasurement, describeTarget } from './harness/report.mjs';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

function stop(message) {
  console.error(message);
  process.exit(2);
}

function readArguments() {
  try {
    return parseArgs({ options: { data: { type: 'string' } }, allowPositionals: true });
  } catch (error) {
    return stop(`${error.message}\nUsage: npm run bench -- [case ...] [--data FOLDER]`);
  }
}

/** A fresh process, so that one measurement's compiled code and garbage cannot affect the next. */
function measure(caseName, name, folder) {
  const script = ['--expose-gc', path('harness/measure.mjs'), caseName, name, folder];
  const { status, output } = spawnSync(process.execPath, script, { stdio: ['ignore', 'inherit', 'inherit', 'pipe'] });
  if (status !== 0) return undefined;
  const result = { rSeconds: NaN, ...JSON.parse(output[3]) };
  return { ...result, timesR: result.rSeconds / result.seconds };
}

/** Prints a case's measurements and targets, and returns whether all went well. */
async function runCase(caseName, folder) {
  const { title, measurements, targets } = await loadCase(caseName);
  console.log(`\n${title}`);
  const results = {};
  for (const [name, { label }] of Object.entries(measurements)) {
    results[name] = measure(caseName, name, folder);
    console.log(results[name] ? describeMeasurement(label, results[name]) : `  ${label}: FAILED`);
  }
  if (Object.values(results).includes(undefined)) return false;
  const verdicts = (targets?.(results) ?? []).map(describeTarget);
  for (const { line } of verdicts) console.log(line);
  return verdicts.every(({ missed }) => !missed);
}

const { values, positionals } = readArguments();
const available = readdirSync(path('cases')).flatMap((file) => (file.endsWith('.mjs') ? [file.slice(0, -4)] : []));
const unknown = positionals.find((name) => !available.includes(name));
if (unknown) stop(`There is no benchmark "${unknown}". Choose from: ${available.join(', ')}.`);
if (values.data && !existsSync(values.data)) stop(`There is no folder "${values.data}".`);
if (!existsSync(path('../dist/lib'))) stop('Build the package first: npm run build:lib');

console.log(`Node ${process.version}; ${cpus().length} × ${cpus()[0]?.model}. Times are medians, after warming up.`);
for (const caseName of positionals.length > 0 ? positionals : available) {
  if (!(await runCase(caseName, values.data ? resolve(values.data) : ''))) process.exitCode = 1;
}
