import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { servePreview } from '../../preview/server';
import { temporaryFolder } from '../support/temporary-folder';

test('the server listens on loopback, swaps in the local office.js, and serves nothing outside its folders', async () => {
  const folder = temporaryFolder();
  const site = join(folder, 'site');
  mkdirSync(site);
  writeFileSync(join(folder, 'site-notes.txt'), 'private');
  writeFileSync(
    join(site, 'index.html'),
    '<script src=https://appsforoffice.microsoft.com/lib/1/hosted/office.js></script>',
  );
  const { server, url } = await servePreview(0, site);
  try {
    expect(server.address().address).toBe('127.0.0.1');
    expect(await (await fetch(`${url}add-in/`)).text()).toMatch(
      /^<script src="\/connect.js">.*"\/office-js\/office.js"/,
    );
    const paths = ['office-js/office.js', 'add-in/..%2Fsite-notes.txt', 'add-in/%', 'add-in/missing.js'];
    const responses = await Promise.all(paths.map((path) => fetch(url + path, { method: 'HEAD' })));
    expect(responses.map(({ status }) => status)).toEqual([200, 404, 404, 404]);
  } finally {
    server.close();
    server.closeAllConnections();
  }
});
