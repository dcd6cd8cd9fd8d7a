import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Papa from 'papaparse';

const MISSING_PACKAGE = 3;

/** Writes one input to a file in `folder`, and returns the R statement that reads it. */
function passToR(folder, name, value) {
  if (Array.isArray(value[0])) {
    writeFileSync(join(folder, name), Papa.unparse(value) + '\n');
    return `${name} <- read.csv("${name}", check.names = FALSE)`;
  }
  const numbers = Float64Array.from(typeof value === 'number' ? [value] : value);
  writeFileSync(join(folder, name), numbers);
  return `${name} <- readBin("${name}", "double", ${numbers.length})`;
}

const script = ({ packages = [], setup = '', run }, readInputs) => `
for (package in c(${packages.map((name) => `"${name}"`)})) {
  if (!suppressWarnings(suppressMessages(require(package, character.only = TRUE)))) quit(status = ${MISSING_PACKAGE})
}
${readInputs.join('\n')}
${setup}
.time <- function() { .start <- Sys.time(); { ${run} }; as.numeric(Sys.time() - .start, units = "secs") }
.times <- .time()
if (.times < 3) { .times <- c(); while (length(.times) < 3 || sum(.times) < 1) .times <- c(.times, .time()) }
cat("\\n", median(.times))
`;

/** The median seconds that R takes, or why it was skipped. */
export function timeR(peer, input) {
  if (spawnSync('Rscript', ['--version']).error) return { skipped: 'Rscript is not installed' };
  const folder = mkdtempSync(join(tmpdir(), 'sae-bench-'));
  try {
    const readInputs = Object.entries(peer.inputs?.(input) ?? {}).map(([name, value]) => passToR(folder, name, value));
    writeFileSync(join(folder, 'time.R'), script(peer, readInputs));
    const { status, stdout, stderr } = spawnSync('Rscript', ['time.R'], { cwd: folder, encoding: 'utf8' });
    if (status === MISSING_PACKAGE) return { skipped: `it needs the packages ${peer.packages.join(', ')}` };
    if (status !== 0) throw new Error(`R failed: ${stderr}`);
    return { seconds: Number(stdout.split('\n').at(-1)) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
