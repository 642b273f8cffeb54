/** In a browser build, Vite makes this an asset. The command's build copies it beside its code. */
const ADDRESS = new URL('./lung-weights.bin', import.meta.url);

let weights: Float32Array | undefined;

export async function loadWeights(): Promise<Float32Array> {
  return (weights ??= fromHalfFloats(await readBytes()));
}

async function readBytes(): Promise<Uint8Array> {
  if (ADDRESS.protocol === 'file:') return process.getBuiltinModule('fs').readFileSync(ADDRESS);
  const response = await fetch(ADDRESS).catch(() => null);
  if (!response?.ok) {
    throw new Error('The lung model could not be loaded. Check the connection, then try again.');
  }
  return new Uint8Array(await response.arrayBuffer());
}

/** IEEE 754 binary16, little-endian and finite. Node 20 has no Float16Array. */
function fromHalfFloats(bytes: Uint8Array): Float32Array {
  const units = Float64Array.from(
    { length: 32 },
    (_, exponent) => 2 ** (Math.max(exponent, 1) - 25),
  );
  return new Float32Array(bytes.length / 2).map((_, i) => {
    const bits = bytes[2 * i] | (bytes[2 * i + 1] << 8);
    const exponent = (bits >> 10) & 31;
    return (bits >> 15 ? -1 : 1) * ((bits & 1023) + (exponent ? 1024 : 0)) * units[exponent];
  });
}
