// npm run bench:accuracy -- FOLDER [flags]
// The validation study over files: how near each method comes to a real later census. Prints Markdown tables.
import { existsSync } from 'node:fs';
import { parseArgs } from 'node:util';

const USAGE = `Usage: npm run bench:accuracy -- FOLDER [flags]

FOLDER is a topic, or a folder of topics. A topic has two files census-YEAR.csv, and may have survey-YEAR.csv for the
later year, up to two further proxies named NAME-census-YEAR.csv or proxy-NAME.csv, and a lookup regions.csv.

  --rate 0.004          the share of people in each simulated survey
  --surveys 20          how many to simulate; 0 uses only each topic's own survey
  --interval-surveys 5  how many of them get intervals; 0 skips all intervals
  --replicates 300      bootstrap replicates behind each set of intervals
  --level 0.95          their confidence level
  --seed 1
  --survey-totals       take the category totals from the survey, not from the later census
  --censuses-only       leave out further proxies and regions`;

const DEFAULTS = { rate: 0.004, surveys: 20, 'interval-surveys': 5, replicates: 300, level: 0.95, seed: 1 };
const isCount = (value) => Number.isInteger(value) && value >= 0;
const isShare = (value) => value > 0 && value < 1;
const RULES = { rate: isShare, level: isShare, replicates: (value) => isCount(value) && value >= 2 };

function stop(message) {
  console.error(message);
  process.exit(2);
}

function readArguments() {
  const numbers = Object.fromEntries(Object.keys(DEFAULTS).map((name) => [name, { type: 'string' }]));
  const options = { ...numbers, 'survey-totals': { type: 'boolean' }, 'censuses-only': { type: 'boolean' } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (positionals.length !== 1) throw new Error('Name one folder.');
  const flags = { ...values };
  for (const [name, fallback] of Object.entries(DEFAULTS)) {
    flags[name] = Number(values[name] ?? fallback);
    if (!(RULES[name] ?? isCount)(flags[name])) throw new Error(`--${name} cannot be "${values[name]}".`);
  }
  return { folder: positionals[0], flags };
}

let folder, flags;
try {
  ({ folder, flags } = readArguments());
} catch (error) {
  stop(`${error.message}\n\n${USAGE}`);
}
if (!existsSync(new URL('../dist/lib', import.meta.url))) stop('Build the package first: npm run build:lib');
const { findTopics, readTopic } = await import('./accuracy/topics.mjs');
const { scoreOwnSurvey, scoreSimulatedSurveys } = await import('./accuracy/studies.mjs');
const { report } = await import('./accuracy/report.mjs');

const topics = findTopics(folder);
if (topics.length === 0) stop(`"${folder}" holds no topic.\n\n${USAGE}`);
const [own, simulated] = [[], []];
for (const path of topics) {
  try {
    for (const topic of await readTopic(path, flags['censuses-only'])) {
      console.error(`Testing ${topic.name}`);
      if (topic.survey) own.push({ topic, ...scoreOwnSurvey(topic, flags) });
      if (flags.surveys > 0) simulated.push({ topic, ...(await scoreSimulatedSurveys(topic, flags)) });
    }
  } catch (error) {
    if (error.name !== 'SaeError') throw error;
    console.error(`${path} could not be tested: ${error.message}`);
    process.exitCode = 1;
  }
}
console.log(report(own, simulated, flags));
