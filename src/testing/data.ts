import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';

/** Real X-rays, photos and tables live outside the repository. */
export const dataFolder = resolve(process.env.FPCA_DATA ?? '../shared/data');
export const hasData = existsSync(dataFolder);

export const dataPath = (name: string) => resolve(dataFolder, name);
export const readData = (name: string) => new Uint8Array(readFileSync(dataPath(name)));
