export { createTartan } from '../../analysis/samples/tartan.ts';
export { drawObject, drawPatch, drawScores } from '../render/windows.ts';
