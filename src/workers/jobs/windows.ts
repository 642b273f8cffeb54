export { createTartan } from '../../analysis/samples/tartan.ts';
export { drawObject, drawPatch, drawPatchFigure, drawScores } from '../render/windows.ts';
