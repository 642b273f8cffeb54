// Lets tests and benchmarks start workers from the source. The build puts node-entry.ts in its place.
import { register } from 'tsx/esm/api';

register();
await import('./node-entry.ts');
