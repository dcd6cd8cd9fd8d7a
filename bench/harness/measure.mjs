// Takes one measurement in this process, and writes the result to file descriptor 3.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { loadCase } from './case.mjs';
import { timeR } from './r.mjs';

const WARM_UP_SECONDS = 0.5;
const TIMED_SECONDS = 1;
/** A run this long is its own warm-up. */
const LONG_SECONDS = 3;

const [caseName, name, folder] = process.argv.slice(2);
const { prepare, run, figures, repeats, r } = (await loadCase(caseName)).measurements[name];

let source = 'simulated';
function data(path) {
  if (!folder) return undefined;
  source = 'supplied';
  const text = readFileSync(join(folder, `${path}.csv`), 'utf8');
  return Papa.parse(text, { dynamicTyping: true, skipEmptyLines: true }).data;
}

/** Only Linux can forget the peak that preparing the input made. Elsewhere the figures may include it. */
function resetPeak() {
  if (process.platform !== 'linux') return;
  try {
    writeFileSync('/proc/self/clear_refs', '5');
  } catch {
    // Some containers forbid it.
  }
}

function peak() {
  const linux = process.platform === 'linux' && /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'));
  return 1024 * (linux ? Number(linux[1]) : process.resourceUsage().maxRSS);
}

const input = await prepare?.({ data });
let calls = 0;

async function timeOnce() {
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  const output = await run(input, calls++);
  const { user, system } = process.cpuUsage(cpu);
  return { output, seconds: (performance.now() - start) / 1e3, cpuSeconds: (user + system) / 1e6 };
}

async function timeRepeatedly(least, budget) {
  const times = [];
  for (let spent = 0; times.length < least || spent < budget; spent += times.at(-1).seconds) {
    const { seconds, cpuSeconds } = await timeOnce();
    times.push({ seconds, cpuSeconds });
  }
  return times;
}

const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];

globalThis.gc();
resetPeak();
const before = process.memoryUsage.rss();
const first = await timeOnce();
const peakBytes = peak();
const reported = figures?.(first.output, input) ?? {};
const long = first.seconds > LONG_SECONDS;
if (!long) await timeRepeatedly(0, WARM_UP_SECONDS - first.seconds);
const times = long
  ? [first, ...(await timeRepeatedly((repeats ?? 3) - 1, 0))]
  : await timeRepeatedly(repeats ?? 5, repeats ? 0 : TIMED_SECONDS);

const seconds = median(times.map((time) => time.seconds));
const peer = r && timeR(r, input);
const result = {
  source,
  seconds,
  cpuSeconds: median(times.map((time) => time.cpuSeconds)),
  peakBytes,
  addedBytes: Math.max(0, peakBytes - before),
  figures: reported,
  rLabel: r?.label,
  rSkipped: peer?.skipped,
  rSeconds: peer?.seconds,
};
writeFileSync(3, JSON.stringify(result));
process.exit(0);
