export { drawObject, drawPatch, drawScores } from '../render/windows.ts';
