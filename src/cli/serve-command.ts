import { Command } from 'commander';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { wholeNumber } from './parse.ts';

/** The same from src/cli as from dist/cli. */
const APP_FOLDER = '../../dist/app';

export function serveCommand(): Command {
  return new Command('serve')
    .description('serve the app on this machine and print its address (the default)')
    .option('--port <n>', 'the port; 0 takes any free one (default: 7322)', wholeNumber(0, 65535))
    .action(async ({ port }: { port?: number }) => {
      const { serveApp } = await import('./serve.ts');
      const server = await serveApp(fileURLToPath(new URL(APP_FOLDER, import.meta.url)), port);
      const bound = server.address() as AddressInfo;
      console.log(`Flexible PCA is at http://${bound.address}:${bound.port}/ (Ctrl+C stops it)`);
    });
}
