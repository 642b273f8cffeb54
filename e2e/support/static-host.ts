import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type Server } from 'node:http';
import { extname, join } from 'node:path';

export const APP_PATH = '/some/sub-path/';

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

/** Serves the built app as the plainest host would: under a sub-path, with no special headers. */
export async function startStaticHost(port: number): Promise<Server> {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url!, 'http://localhost');
    const name = pathname.slice(APP_PATH.length) || 'index.html';
    const body =
      pathname.startsWith(APP_PATH) && (await readFile(join('dist/app', name)).catch(() => null));
    if (!body) return response.writeHead(404).end();
    response.writeHead(200, { 'Content-Type': TYPES[extname(name)] ?? 'application/octet-stream' });
    response.end(body);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return server;
}
