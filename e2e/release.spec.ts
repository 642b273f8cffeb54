import { expect, test, type Page } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build, createLogger, preview } from 'vite';
import manifest from '../package.json' with { type: 'json' };
import { writeExampleFiles } from '../src/testing/example-files.ts';
import { variant } from '../src/testing/variants/index.ts';
import { fitted, pickFiles } from './support/app.ts';
import { shell, temporaryFolder } from './support/shell.ts';

const checkout = resolve('.');
const TSC = resolve('node_modules/typescript/bin/tsc');

/** Each gives what `npm install` takes. */
const SOURCES = {
  async 'npm pack'() {
    const folder = temporaryFolder();
    await shell(checkout, `npm pack --ignore-scripts --pack-destination '${folder}'`);
    return join(folder, `${manifest.name}-${manifest.version}.tgz`);
  },
  async 'a git URL'() {
    // A repository of its own, so that changes not yet committed are checked too.
    const folder = temporaryFolder();
    await shell(
      folder,
      `git init --quiet
       git --work-tree '${checkout}' add --all
       git -c user.name=Release -c user.email= commit --quiet --no-gpg-sign --message Release`,
    );
    return `git+file://${folder}`;
  },
};

async function projectWith(source: string) {
  const project = temporaryFolder();
  cpSync('e2e/release-app', project, { recursive: true });
  writeExampleFiles(project);
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  await shell(project, `npm install --prefer-offline --no-audit --no-fund '${source}'`);
  return project;
}

test.describe('the package', { tag: '@release' }, () => {
  test.describe.configure({ timeout: 600_000 });
  const projects = new Map<string, Promise<string>>();

  // Side by side, because an install from git builds everything again.
  test.beforeAll(() => {
    for (const [name, prepare] of Object.entries(SOURCES)) {
      const project = prepare().then(projectWith);
      // Its own test reports a failure.
      project.catch(() => {});
      projects.set(name, project);
    }
  });

  for (const name of Object.keys(SOURCES)) {
    test(`works when installed from ${name}`, async ({ page }) => {
      const project = await projects.get(name)!;
      await test.step('the command fits', () => checkFit(project));
      await test.step('the command serves the app', () => checkApp(project, page));
      await test.step('the library works in Node', () => checkNode(project));
      await test.step('the library works under Vite', () => checkVite(project, page));
    });
  }

  test('has a lock file that names no registry', () => {
    expect(readFileSync('package-lock.json', 'utf8')).not.toContain('"resolved"');
  });
});

async function checkFit(project: string) {
  await shell(project, 'fpca fit xray.png --mask xray_mask.png --threads 2 --out result');
  const { channels } = JSON.parse(readFileSync(join(project, 'result/summary.json'), 'utf8'));
  expect(channels[0].rank).toBe(3);

  // Every codec must find its WebAssembly where npm has put it.
  const names = [
    'cmyk.jpg',
    'grey.jpg',
    'lossy.webp',
    'alpha.avif',
    'rgb.heic',
    'u2-czstd-2.tif',
    'u8-jpeg-ls.dcm',
    'u8-jpeg-2000.dcm',
  ];
  for (const name of names) writeFileSync(join(project, name), variant(name).bytes);
  await shell(project, `fpca fit ${names.join(' ')} --rank 1 --export jpeg --out formats`);
}

async function checkApp(project: string, page: Page) {
  const server = spawn('node_modules/.bin/fpca', ['--port', '0'], { cwd: project });
  try {
    const [line] = await once(server.stdout, 'data');
    await page.goto(`${line}`.match(/http:\/\/127\.0\.0\.1:\d+\//)![0]);
    await pickFiles(page, join(project, 'xray.png'));
    expect(await fitted(page)).toContain('Rank 3');
  } finally {
    server.kill();
  }
}

async function checkNode(project: string) {
  const { stdout } = await shell(
    project,
    `node '${TSC}' --strict --module nodenext --target es2022 --outDir node complete-table.ts
     node --input-type module --eval "
       import * as library from 'flexible-pca';
       import { completeTable } from './node/complete-table.js';
       console.log(Object.keys(library).join(), await completeTable());"`,
  );
  expect(stdout).toBe('analyseStack,explainedByComponent,fit,impute,predict,transform 12.0\n');
}

async function checkVite(project: string, page: Page) {
  const customLogger = createLogger('warn');
  const config = { root: project, configFile: false, customLogger } as const;
  await build(config);
  expect(customLogger.hasWarned).toBe(false);
  const server = await preview({ ...config, preview: { port: 0 } });
  try {
    await page.goto(server.resolvedUrls!.local[0]);
    await expect(page.locator('body')).toHaveText('page 12.0, worker 12.0');
  } finally {
    await server.close();
  }
}
