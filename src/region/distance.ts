import type { Mask } from './mask.ts';

/**
 * For each pixel, the squared Euclidean distance to the nearest pixel of the mask: 0 inside it,
 * Infinity if it is empty. Linear time (Felzenszwalb and Huttenlocher, Theory of Computing 8, 2012).
 */
export function squaredDistances(mask: Mask): Float32Array {
  const { width, height } = mask;
  const distances = verticalDistances(mask);
  const envelope = createEnvelope(width);
  for (let y = 0; y < height; y++) envelope(distances.subarray(y * width, (y + 1) * width));
  return distances;
}

function verticalDistances({ width, data }: Mask): Float32Array {
  const distances = new Float32Array(data.length);
  for (let i = 0; i < data.length; i++) {
    if (!data[i]) distances[i] = i < width ? Infinity : distances[i - width] + 1;
  }
  for (let i = data.length - width - 1; i >= 0; i--) {
    distances[i] = Math.min(distances[i], distances[i + width] + 1);
  }
  return distances;
}

/** Each vertical distance in a row gives a parabola; their lower envelope replaces the row. */
function createEnvelope(width: number): (row: Float32Array) => void {
  const columns = new Int32Array(width);
  const heights = new Float64Array(width);
  const starts = new Float64Array(width);
  return (row) => {
    let count = 0;
    for (let x = 0; x < width; x++) {
      if (row[x] === Infinity) continue;
      const height = row[x] * row[x];
      let start = -Infinity;
      for (; count > 0; count--) {
        const other = columns[count - 1];
        start = (height + x * x - heights[count - 1] - other * other) / (2 * (x - other));
        if (start > starts[count - 1]) break;
      }
      columns[count] = x;
      heights[count] = height;
      starts[count++] = start;
    }
    for (let x = 0, lowest = 0; x < width && count > 0; x++) {
      while (lowest + 1 < count && starts[lowest + 1] < x) lowest++;
      const offset = x - columns[lowest];
      row[x] = offset * offset + heights[lowest];
    }
  };
}
