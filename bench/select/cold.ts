// Prints the seconds that a new process takes to load the code and select: cold.ts IMAGE SELECTION
import { select } from '../../src/analysis/select/selection.ts';
import { selection } from '../../src/cli/parse.ts';
import { loadImage } from '../../src/testing/scenes.ts';

const image = await loadImage(process.argv[2]);
const start = performance.now();
await select(image, selection(process.argv[3]));
console.log((performance.now() - start) / 1000);
