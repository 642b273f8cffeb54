import { readFileSync } from 'node:fs';
import { defineConfig, type BuildEnvironmentOptions, type Plugin } from 'vite';
import manifest from './package.json' with { type: 'json' };

/** Dependencies stay in node_modules, where the codecs find their WebAssembly. */
const external = [
  /^node:/,
  ...Object.keys(manifest.dependencies).map((name) => new RegExp(`^${name}($|/)`)),
];

function bundle(outDir: string, input: Record<string, string>): BuildEnvironmentOptions {
  return {
    outDir,
    target: 'es2023',
    minify: false,
    copyPublicDir: false,
    reportCompressedSize: false,
    rolldownOptions: { input, external, output: { chunkFileNames: '[name]-[hash].js' } },
  };
}

/** The code finds them beside itself. */
const lungWeights: Plugin = {
  name: 'lung-weights',
  applyToEnvironment: ({ name }) => name === 'command',
  generateBundle() {
    const fileName = 'lung-weights.bin';
    const source = readFileSync(`src/analysis/select/lungs/${fileName}`);
    this.emitFile({ type: 'asset', fileName, source });
  },
};

/** Builds the library and the command. The app has vite.config.ts. */
export default defineConfig({
  logLevel: 'warn',
  plugins: [lungWeights],
  environments: {
    library: { build: bundle('dist/lib', { index: 'src/index.ts' }) },
    command: {
      build: bundle('dist/cli', {
        fpca: 'src/cli/fpca.ts',
        'node-worker': 'src/workers/node-entry.ts',
      }),
    },
  },
  builder: {
    async buildApp(builder) {
      await builder.build(builder.environments.library);
      await builder.build(builder.environments.command);
    },
  },
});
