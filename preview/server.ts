import { readFile } from 'node:fs/promises';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, extname, join, sep } from 'node:path';

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.xml': 'application/xml',
  '.png': 'image/png',
  '.txt': 'text/plain; charset=utf-8',
};

const DIST = join(__dirname, '../dist');
const CDN_SCRIPT = /<script src="?https:\/\/appsforoffice\.microsoft\.com\/[^>]*><\/script>/;
const LOCAL_SCRIPTS = '<script src="/connect.js"></script><script src="/office-js/office.js"></script>';
/** Does what Excel does before a page's first script runs. */
const CONNECT_SCRIPT = 'if (parent.preview) window.external = parent.preview.host.attach();';

/** The file at a path within a folder. Rejects if there is none, or the path leads out of the folder. */
export async function readWithin(folder: string, path: string): Promise<Buffer> {
  const file = join(folder, path);
  if (!file.startsWith(join(folder, sep))) throw new Error(`${path} is outside ${folder}.`);
  return readFile(file);
}

/** Answers requests with what `find` gives for their paths. */
export function serveFiles(find: (path: string) => Promise<Buffer | string>): RequestListener {
  return async ({ url = '/' }, response) => {
    try {
      const path = decodeURIComponent(url.split('?')[0]).replace(/\/$/, '/index.html');
      const body = await find(path);
      response.writeHead(200, {
        'Content-Type': CONTENT_TYPES[extname(path)] ?? 'application/octet-stream',
        'Cache-Control': 'no-cache',
      });
      response.end(body);
    } catch {
      response.writeHead(404, { 'Content-Type': 'text/plain' }).end('Not found');
    }
  };
}

async function findInPreview(path: string, site: string): Promise<Buffer | string> {
  const [, first, ...others] = path.split('/');
  const rest = others.join('/');
  if (first === 'connect.js') return CONNECT_SCRIPT;
  if (first === 'office-js') return readWithin(dirname(require.resolve('@microsoft/office-js/dist/office.js')), rest);
  if (first !== 'add-in') return readWithin(join(DIST, 'preview'), path);
  const file = await readWithin(site, rest);
  if (rest !== 'index.html') return file;
  if (!CDN_SCRIPT.test(file.toString())) throw new Error('The page does not load office.js from where it used to.');
  // The one change to the add-in: office.js comes from npm, so that the preview works offline.
  return file.toString().replace(CDN_SCRIPT, LOCAL_SCRIPTS);
}

/** Serves the preview on loopback, with the add-in from `site` under /add-in/. Port 0 takes any that is free. */
export function servePreview(port: number, site = join(DIST, 'site')): Promise<{ server: Server; url: string }> {
  const server = createServer(serveFiles((path) => findInPreview(path, site)));
  return new Promise((resolve, reject) => {
    server.once('error', reject);
    server.listen(port, '127.0.0.1', () =>
      resolve({ server, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/` }),
    );
  });
}
