const { parseArgs } = require('node:util');
require('./load-typescript');
const { servePreview } = require('../preview/server');

const USUAL_PORT = 8080;

async function serve() {
  const { port } = parseArgs({ options: { port: { type: 'string' } } }).values;
  const { url } = await (port ? servePreview(Number(port)) : servePreview(USUAL_PORT).catch(() => servePreview(0)));
  console.log(`\nThe preview is at ${url}\nPress Ctrl+C to stop it.`);
}

serve().catch((error) => {
  console.error(`The preview could not be served. ${error.message}`);
  process.exitCode = 1;
});
