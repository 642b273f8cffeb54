import { damaged } from '../../refusals.ts';

interface Exports {
  memory: WebAssembly.Memory;
  __wbindgen_malloc(length: number, alignment: number): number;
  decode(address: number, length: number): number;
  decode_rgba16(address: number, length: number): number;
  imagedatargba16_data(decoded: number): number;
}

/**
 * Decodes a PNG file to RGBA with the binary of @jsquash/png. That package's own wrapper keeps one
 * instance for ever, and an instance's memory never shrinks; here it lasts as long as the result.
 */
export function decodeRgba(
  codec: WebAssembly.Module,
  file: Uint8Array,
  bits: 8 | 16,
): Uint8Array | Uint16Array {
  let samples: Uint8Array | Uint16Array | undefined;
  // The binary hands over its result by asking for an array on its memory.
  const callbacks: Record<string, (...numbers: number[]) => void> = {
    newwithownedu8clampedarray(address, length) {
      samples = new Uint8Array(wasm.memory.buffer, address >>> 0, length >>> 0);
    },
    newwithbyteoffsetandlength(_, address, length) {
      samples = new Uint16Array(wasm.memory.buffer, address >>> 0, length >>> 0);
    },
  };
  // Their full names end in a hash. The other imports keep count of objects, or report a failure.
  const imports = WebAssembly.Module.imports(codec).map(({ name }) => [
    name,
    Object.entries(callbacks).find(([stem]) => name.includes(stem))?.[1] ??
      (name.includes('throw') ? fail : () => 0),
  ]);
  const instance = new WebAssembly.Instance(codec, { wbg: Object.fromEntries(imports) });
  const wasm = instance.exports as unknown as Exports;

  const address = wasm.__wbindgen_malloc(file.length, 1) >>> 0;
  new Uint8Array(wasm.memory.buffer).set(file, address);
  if (bits === 8) wasm.decode(address, file.length);
  else wasm.imagedatargba16_data(wasm.decode_rgba16(address, file.length));
  return samples ?? fail();
}

function fail(): never {
  throw damaged('the pixel data are invalid');
}
