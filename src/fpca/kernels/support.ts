/** The smallest module that uses a SIMD instruction: one function that returns `i8x16.splat(0)`. */
const PROBE = Uint8Array.of(
  ...[0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
  ...[1, 5, 1, 0x60, 0, 1, 0x7b],
  ...[3, 2, 1, 0],
  ...[10, 8, 1, 6, 0, 0x41, 0, 0xfd, 0x0f, 0x0b],
);

/** Refuses, with the remedy, where the kernels cannot run. */
export function requireSimd(): void {
  if (globalThis.WebAssembly?.validate(PROBE)) return;
  throw new Error(
    'Nothing can be fitted here, because WebAssembly with SIMD is missing or switched off. Use ' +
      'Chrome or Edge 123, Firefox 128, Safari 17.5 or later, without a lockdown mode that blocks it.',
  );
}
