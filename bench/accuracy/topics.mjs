// Finds topics in a folder, and reads their files.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { lib } from '../harness/case.mjs';

const { readSheets } = lib('files');
const { SaeError } = lib('src/errors');
const { align, dimensionName, labelKey, readTable, sumTo } = lib('src/tables');
const { pairCensuses } = lib('src/validation/censuses');

const CENSUS = /^census-(\d{4})\.csv$/;
const FURTHER_PROXY = /^(.+-census-\d{4}|proxy-.+)\.csv$/;

const filesIn = (path) => (statSync(path, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(path).sort() : []);
const isTopic = (path) => filesIn(path).filter((file) => CENSUS.test(file)).length === 2;

export const findTopics = (folder) =>
  isTopic(folder)
    ? [folder]
    : filesIn(folder)
        .map((name) => join(folder, name))
        .filter(isTopic);

const readCells = async (path) => (await readSheets(path, readFileSync(path)))[0].cells;

/** Adds a lookup's last column to the dimension that its first column names, as an analyst would with XLOOKUP. */
function withLookup(table, [header, ...rows]) {
  const classes = new Map(rows.map((row) => [labelKey(row[0]), row.at(-1)]));
  const listed = ({ labels }) => labels.every((label) => classes.has(labelKey(label)));
  const area = table.dimensions.find(({ identifiers }) => identifiers.some(listed));
  if (!area) throw new SaeError(`regions.csv does not list every area of ${table.argument} in its first column.`);
  const labels = area.identifiers.find(listed).labels.map((label) => classes.get(labelKey(label)));
  const attributes = [...area.attributes, { header: String(header.at(-1)), labels }];
  return { ...table, dimensions: table.dimensions.map((each) => (each === area ? { ...area, attributes } : each)) };
}

/** A table that is split further, say by sex and age, is tested both as areas by categories and cell by cell. */
function levelsOf(topic) {
  const { proxy, frame } = pairCensuses(topic);
  if (frame.rows.length === 1) return [topic];
  const area = frame.rows.reduce((best, d) => (proxy.dimensions[d].size > proxy.dimensions[best].size ? d : best));
  const splits = frame.rows.filter((d) => d !== area).map((d) => dimensionName(proxy.dimensions[d]));
  const summed = sumTo(proxy, [area, frame.category]);
  const truth = { ...summed, argument: 'truth', values: align(summed, topic.truth, { sumExtra: true }).values };
  return [
    { ...topic, proxy: summed, truth },
    { ...topic, name: `${topic.name} by ${splits.join(' and ')}`, repeated: true },
  ];
}

/** The tables of a topic, once for each level at which it is tested. */
export async function readTopic(path, censusesOnly) {
  const files = filesIn(path);
  const read = async (file, argument, options) => readTable(await readCells(join(path, file)), argument, options);
  const [earlier, later] = files.filter((file) => CENSUS.test(file));
  const survey = later.replace('census', 'survey');
  const further = censusesOnly ? [] : files.filter((file) => FURTHER_PROXY.test(file));
  if (further.length > 2) throw new SaeError(`It has ${further.length} further proxies, and the limit is 2.`);
  const regions = !censusesOnly && files.includes('regions.csv');
  const proxy = await read(earlier, 'proxy');
  return levelsOf({
    name: basename(resolve(path)),
    sources: [earlier, ...further, ...(regions ? ['regions.csv'] : [])].map((file) => basename(file, '.csv')),
    target: basename(later, '.csv'),
    proxy: regions ? withLookup(proxy, await readCells(join(path, 'regions.csv'))) : proxy,
    truth: await read(later, 'truth'),
    extraProxies: await Promise.all(further.map((file, k) => read(file, `proxy${k + 2}`))),
    survey: files.includes(survey) ? await read(survey, 'survey', { sampleSize: true }) : undefined,
  });
}
