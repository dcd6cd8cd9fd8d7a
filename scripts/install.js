// Installs the dependencies if they are missing or out of date. It uses nothing but Node, since it runs before them.
const { spawnSync } = require('node:child_process');
const { existsSync, lstatSync, readFileSync } = require('node:fs');
const { join } = require('node:path');

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

function needsInstalling(project) {
  // A linked node_modules belongs to some other folder.
  if (lstatSync(join(project, 'node_modules'), { throwIfNoEntry: false })?.isSymbolicLink()) return false;
  const { packages } = readJson(join(project, 'package-lock.json'));
  return Object.entries(packages).some(([path, { version, optional }]) => {
    if (path === '' || optional) return false;
    const manifest = join(project, path, 'package.json');
    return !existsSync(manifest) || readJson(manifest).version !== version;
  });
}

if (require.main === module) {
  const project = join(__dirname, '..');
  if (parseInt(process.versions.node) < 20) {
    console.error(`This project needs Node 20 or later, and this is Node ${process.versions.node}.`);
    process.exit(1);
  }
  if (needsInstalling(project)) {
    console.log('Installing dependencies. The first time takes a few minutes.');
    const command = 'npm install --include=dev --ignore-scripts --no-save';
    process.exitCode = spawnSync(command, { cwd: project, stdio: 'inherit', shell: true }).status ?? 1;
  }
}

module.exports = { needsInstalling };
