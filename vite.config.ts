import react from '@vitejs/plugin-react';
import { fileURLToPath } from 'node:url';
import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { WEB_APP } from './src/app/features/offline/web-app.ts';
import { CONTENT_POLICY } from './src/cli/content-policy.ts';
import { listLicences, notePackages } from './vite.licences.ts';

const NODE_STAND_IN = fileURLToPath(new URL('src/formats/node-stand-in.ts', import.meta.url));

/** In the page itself, so that it holds on any host. The development server needs inline code. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: () => [
    {
      tag: 'meta',
      attrs: { 'http-equiv': 'Content-Security-Policy', content: CONTENT_POLICY },
      injectTo: 'head-prepend',
    },
  ],
};

export default defineConfig({
  base: './',
  cacheDir: '.cache/vite',
  plugins: [react(), contentSecurityPolicy, listLicences(), VitePWA(WEB_APP)],
  resolve: { alias: [{ find: /^(fs|path|crypto)$/, replacement: NODE_STAND_IN }] },
  // A dependency that the development server finds late makes it reload the page.
  optimizeDeps: { entries: ['index.html', 'src/workers/browser-worker.ts'] },
  worker: { format: 'es', plugins: () => [notePackages()] },
  build: { outDir: 'dist/app', assetsInlineLimit: 0, chunkSizeWarningLimit: 2500 },
});
