import { execFileSync, spawnSync } from 'node:child_process';

/** Debian installs its modules for its own Python, which need not be the first on the PATH. */
const interpreter = [process.env.FPCA_PYTHON ?? '/usr/bin/python3', 'python3'].find(
  (path) => spawnSync(path, ['-c', 'import numpy, PIL, tifffile']).status === 0,
);

export const hasPython = interpreter !== undefined;
if (!hasPython) {
  console.warn('SKIPPING the tests that need NumPy, Pillow and tifffile. Set FPCA_PYTHON.');
}

/** Runs a script that has `np`, `Image` and `tifffile`, and returns what it left in `result`. */
export function python(script: string) {
  const program = [
    'import json, numpy as np, tifffile',
    'from PIL import Image',
    script,
    'print(json.dumps(result, default=lambda value: value.tolist()))',
  ].join('\n');
  return JSON.parse(
    execFileSync(interpreter!, ['-c', program], { encoding: 'utf8', maxBuffer: 2 ** 28 }),
  );
}
