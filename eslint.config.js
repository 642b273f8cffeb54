import js from '@eslint/js';
import { defineConfig, includeIgnoreFile } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import { fileURLToPath } from 'node:url';
import typescript from 'typescript-eslint';

/** A layer may import only from those after it. */
const LAYERS = ['app', 'cli', 'workers', 'analysis', 'formats', 'fpca', 'region'];
const PURE_LAYERS = ['fpca', 'region'];
const TESTS = ['**/*.test.{ts,tsx}', 'src/testing/**'];

const layerRules = LAYERS.map((layer, depth) => {
  const above = [...LAYERS.slice(0, depth), 'testing'].join('|');
  const patterns = [{ regex: `^(\\.\\./)+(${above})/`, message: 'Imports point down the layers.' }];
  const pure = PURE_LAYERS.includes(layer);
  if (pure) patterns.push({ regex: '^node:', message: 'This layer also runs in a browser.' });
  return {
    files: [`src/${layer}/**/*.{ts,tsx}`],
    ignores: TESTS,
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': pure ? ['error', 'window', 'document', 'process'] : 'off',
    },
  };
});

export default defineConfig(
  includeIgnoreFile(fileURLToPath(new URL('.gitignore', import.meta.url))),
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: TESTS,
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src/app/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  { files: [...TESTS, 'e2e/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  {
    // AssemblyScript wants every parameter of a family's methods spelled out, used or not.
    files: ['src/fpca/kernels/assembly/**'],
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
  layerRules,
);
