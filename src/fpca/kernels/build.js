// Compiles the AssemblyScript kernels into compiled.ts, which git ignores. The bytes are inlined
// so that the library needs no file or fetch in Node, in a page or under any bundler.
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const baseDir = fileURLToPath(new URL('.', import.meta.url));

// V8 in Node 20 does not inline WebAssembly calls, and a call costs more than a SIMD helper's work.
const SMALL_FUNCTION_SIZE = 400;
const FEATURES = [
  'SIMD128',
  'RelaxedSIMD',
  'BulkMemory',
  'BulkMemoryOpt',
  'NontrappingFPToInt',
  'SignExt',
];

async function compile(features) {
  let binary;
  const flags = ['-O3', '--noAssert', '--runtime', 'stub', '--use', 'abort=', '--enable', features];
  const { error, stderr } = await asc.main(
    ['assembly/index.ts', '--baseDir', baseDir, '--outFile', 'kernels.wasm', ...flags],
    { writeFile: (_name, contents) => void (binary = contents) },
  );
  if (error) throw new Error(stderr.toString());
  return Buffer.from(inlineSmallFunctions(binary)).toString('base64');
}

function inlineSmallFunctions(binary) {
  const module = binaryen.readBinary(binary);
  module.setFeatures(FEATURES.reduce((all, name) => all | binaryen.Features[name], 0));
  binaryen.setAlwaysInlineMaxSize(SMALL_FUNCTION_SIZE);
  module.runPasses(['inlining-optimizing']);
  return module.emitBinary();
}

writeFileSync(
  new URL('compiled.ts', import.meta.url),
  `export const simd: string = '${await compile('simd')}';\n` +
    `export const relaxedSimd: string = '${await compile('simd,relaxed-simd')}';\n`,
);
