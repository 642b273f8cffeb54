import { loaded } from './refusals.ts';

/**
 * Each codec's binary, as a path in its package. In a browser build, Vite resolves the path and
 * rewrites the address to that of an asset. In Node the address stays as written.
 */
const BINARIES = {
  png: new URL('@jsquash/png/codec/pkg/squoosh_png_bg.wasm', import.meta.url),
  jpeg: new URL('@jsquash/jpeg/codec/dec/mozjpeg_dec.wasm', import.meta.url),
  jpegEncoder: new URL('@jsquash/jpeg/codec/enc/mozjpeg_enc.wasm', import.meta.url),
  webp: new URL('@jsquash/webp/codec/dec/webp_dec.wasm', import.meta.url),
  avif: new URL('@jsquash/avif/codec/dec/avif_dec.wasm', import.meta.url),
  heic: new URL('libheif-js/libheif-wasm/libheif.wasm', import.meta.url),
  jpegLs: new URL('@cornerstonejs/codec-charls/decodewasm', import.meta.url),
  jpeg2000: new URL('@cornerstonejs/codec-openjpeg/decodewasm', import.meta.url),
};

export type CodecName = keyof typeof BINARIES;

const compiled = new Map<CodecName, WebAssembly.Module>();

export async function compileCodec(name: CodecName): Promise<WebAssembly.Module> {
  const module =
    compiled.get(name) ?? (await WebAssembly.compile(await loaded(readBinary(BINARIES[name]))));
  compiled.set(name, module);
  return module;
}

async function readBinary(url: URL): Promise<BufferSource> {
  if (url.protocol === 'file:') {
    const here = import.meta.url;
    const pathInPackage = url.href.slice(here.lastIndexOf('/') + 1);
    const require = process.getBuiltinModule('module').createRequire(here);
    return process.getBuiltinModule('fs').readFileSync(require.resolve(pathInPackage));
  }
  const response = await fetch(url);
  if (!response.ok) throw new Error(`Status ${response.status} for ${url.href}`);
  return response.arrayBuffer();
}

/**
 * Starts a new instance of an Emscripten codec. One instance serves one file, so its memory is
 * given back and a crash on a damaged file cannot affect the next. What it prints goes to `log`.
 */
export async function startCodec<Codec>(
  name: CodecName,
  create: (options: object) => Codec | Promise<Codec>,
  log: (line: string) => void = () => undefined,
): Promise<Codec> {
  const module = await compileCodec(name);
  return create({
    print: log,
    printErr: log,
    instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void) {
      const instance = new WebAssembly.Instance(module, imports);
      done(instance);
      return instance.exports;
    },
  });
}
