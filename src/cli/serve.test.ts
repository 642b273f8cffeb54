import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, expect, test } from 'vitest';
import { serveApp } from './serve.ts';

const root = mkdtempSync(join(tmpdir(), 'fpca-'));
const app = join(root, 'app');
mkdirSync(join(app, 'assets'), { recursive: true });
writeFileSync(join(app, 'index.html'), 'the page');
writeFileSync(join(app, 'assets', 'codec.wasm'), 'a codec');
writeFileSync(join(root, 'notes.txt'), 'not part of the app');

const server = await serveApp(app, 0);
const { address, port } = server.address();

afterAll(() => {
  server.close();
  rmSync(root, { recursive: true });
});

/** Unlike fetch, sends the path exactly as it is written. */
async function ask(path, options = {}) {
  const sent = request({ host: address, port, path, agent: false, ...options }).end();
  const [response] = await once(sent, 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

test('serves the app on loopback, with its types and policy', async () => {
  expect(address).toBe('127.0.0.1');
  const page = await ask('/?from=bookmark');
  expect(page.body).toBe('the page');
  expect(page.headers['content-security-policy']).toContain("default-src 'self'");
  expect((await ask('/assets/codec.wasm')).headers['content-type']).toBe('application/wasm');
});

test.each(['/../notes.txt', '/%2e%2e/notes.txt', '/assets/..%2f..%2fnotes.txt', '/assets', '/%'])(
  'has nothing at %s',
  async (path) => expect((await ask(path)).status).toBe(404),
);

test('answers only to reading, and only under a local name', async () => {
  expect((await ask('/', { method: 'POST' })).status).toBe(405);
  expect((await ask('/', { headers: { host: 'elsewhere.test' } })).status).toBe(403);
  expect((await ask('/', { headers: { host: `localhost:${port}` } })).status).toBe(200);
});

test('explains a port in use and an app that is not built', async () => {
  await expect(serveApp(app, port)).rejects.toThrow(`Port ${port} is in use`);
  await expect(serveApp(root, 0)).rejects.toThrow('npm run build');
});
