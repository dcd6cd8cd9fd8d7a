import { readFileSync, readdirSync } from 'node:fs';
import { gzipSync } from 'node:zlib';

const site = new URL('../../dist/site/', import.meta.url);
const read = (name) => readFileSync(new URL(name, site));

/** The page, its own scripts, the metadata and the worker: all but office.js and the pane. */
function filesBeforeFormulas() {
  const scripts = String(read('index.html')).match(/\w+\.[\da-f]{20}\.js/g);
  return [
    'index.html',
    'functions.json',
    ...scripts,
    ...readdirSync(site).filter((name) => /^worker\..*\.js$/.test(name)),
  ];
}

export default {
  title: 'What Excel loads before a formula works',
  measurements: {
    size: {
      label: 'Compressing those files of dist/site',
      prepare: () => filesBeforeFormulas().map(read),
      run: (files) => files.reduce((bytes, file) => bytes + gzipSync(file).length, 0),
      figures: (bytes, files) => ({ files: files.length, kilobytes: bytes / 1000 }),
      repeats: 1,
    },
  },
  targets: ({ size }) => [{ label: 'kilobytes, gzipped', value: size.figures.kilobytes, atMost: 200 }],
};
