/** A layer may import only from those after it. */
const LAYERS = ['app', 'cli', 'workers', 'render', 'analysis', 'formats', 'fpca', 'region'];
const APP_LAYERS = [
  'shell',
  'features',
  'documents',
  'panels',
  'files',
  'canvas',
  'editor',
  'ui',
  'state',
];

function pointingDown(root, layers) {
  return layers.slice(1).map((layer, above) => ({
    name: 'imports-point-down-the-layers',
    from: { path: `^${root}/${layer}/` },
    to: { path: `^${root}/(${layers.slice(0, above + 1).join('|')})/` },
  }));
}

const rules = [
  ...pointingDown('src', LAYERS),
  ...pointingDown('src/app', APP_LAYERS),
  {
    name: 'features-and-documents-keep-apart',
    from: { path: '^src/app/(features|documents)/([^/]+)/' },
    to: { path: '^src/app/$1/', pathNot: '^src/app/$1/$2/' },
  },
  { name: 'no-cycle-among-files', from: {}, to: { circular: true } },
  { name: 'no-cycle-among-folders', scope: 'folder', from: {}, to: { circular: true } },
  {
    // The rule above counts a subfolder as part of its parent, and so sees no cycle between them.
    name: 'subfolders-do-not-import-their-parent',
    from: { path: '^(src/app/.+)/[^/]+/[^/]+$' },
    to: { path: '^$1/[^/]+$' },
  },
  {
    name: 'no-test-code-in-the-product',
    from: { pathNot: '^src/testing/' },
    to: { path: '^src/testing/' },
  },
  {
    name: 'runs-in-a-browser-too',
    from: { path: '^src/(app|render|fpca|region)/', pathNot: 'kernels/build\\.js$' },
    to: { dependencyTypes: ['core'] },
  },
];

export default {
  forbidden: rules.map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    exclude: ['\\.test\\.tsx?$', 'node_modules', '/assembly/', 'compiled\\.ts$'],
    // Imports of types count too.
    tsPreCompilationDeps: true,
  },
};
