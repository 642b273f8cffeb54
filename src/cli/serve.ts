import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { extname, join, sep } from 'node:path';
import { InputError } from '../fpca/errors.ts';
import { CONTENT_POLICY } from './content-policy.ts';
import { codeOf } from './disk-errors.ts';

/** Always the same where possible, because a browser keeps saved work by address. */
const USUAL_PORT = 7322;
const LOOPBACK = '127.0.0.1';
const LOCAL_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

const CONTENT_TYPES: Record<string, string> = {
  '.css': 'text/css; charset=utf-8',
  '.csv': 'text/csv; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.jpg': 'image/jpeg',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
  '.wasm': 'application/wasm',
  '.webmanifest': 'application/manifest+json',
  '.webp': 'image/webp',
};

const HEADERS = {
  'Content-Security-Policy': `${CONTENT_POLICY}; frame-ancestors 'none'`,
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cache-Control': 'no-cache',
};

/** Serves the files of the built app to this machine only. */
export async function serveApp(folder: string, port?: number): Promise<Server> {
  const files = listFiles(folder);
  const server = createServer((request, response) => void answer(files, request, response));
  try {
    await once(server.listen(port ?? USUAL_PORT, LOOPBACK), 'listening');
  } catch (error) {
    const cause = codeOf(error) === 'EADDRINUSE' ? 'is in use' : 'cannot be opened';
    if (port !== undefined) throw new InputError(`Port ${port} ${cause}. Choose another --port.`);
    await once(server.listen(0, LOOPBACK), 'listening');
  }
  return server;
}

/** Requests are looked up in this list and never made into paths, so nothing else can be read. */
function listFiles(folder: string): Map<string, string> {
  const index = join(folder, 'index.html');
  if (!existsSync(index)) throw new InputError('The app has not been built. Run npm run build.');
  const files = new Map([['/', index]]);
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    files.set(encodeURI(`/${name.replaceAll(sep, '/')}`), join(folder, name));
  }
  return files;
}

async function answer(
  files: Map<string, string>,
  { method, url = '', headers }: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const send = (status: number, body: string | Buffer, extension = '.txt'): void => {
    response.writeHead(status, {
      ...HEADERS,
      'Content-Type': CONTENT_TYPES[extension] ?? 'application/octet-stream',
      'Content-Length': Buffer.byteLength(body),
    });
    response.end(body);
  };
  // Another site could otherwise point its own name at this machine.
  if (!LOCAL_HOST.test(headers.host ?? '')) return send(403, 'Use the address that fpca printed.');
  if (method !== 'GET' && method !== 'HEAD') return send(405, 'Files can only be read.');
  const path = files.get(url.split('?')[0]);
  const body = path && (await readFile(path).catch(() => undefined));
  if (!path || !body) return send(404, 'There is no such file.');
  send(200, body, extname(path));
}
