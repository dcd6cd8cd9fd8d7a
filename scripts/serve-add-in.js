// Serves dist/site at the address in manifest.xml, for desktop Excel. Microsoft's tool asks to trust its certificate.
const { createServer } = require('node:https');
const { join } = require('node:path');
const { getHttpsServerOptions } = require('office-addin-dev-certs');
const { config } = require('../package.json');
require('./load-typescript');
const { readWithin, serveFiles } = require('../preview/server');

async function serve() {
  const answer = serveFiles((path) => readWithin(join(__dirname, '../dist/site'), path));
  const server = createServer(await getHttpsServerOptions(), (request, response) => {
    // Excel on the web fetches functions.json from another origin.
    response.setHeader('Access-Control-Allow-Origin', '*');
    answer(request, response);
  });
  server.listen(config.dev_server_port, 'localhost', () => {
    console.log(`The add-in is at https://localhost:${config.dev_server_port}/`);
  });
}

serve();
