export {
  drawComparisonFigure,
  drawDifferenceFigure,
  drawFigure,
  drawOriginal,
  drawResult,
  drawThumbnail,
} from '../../render/draw.ts';
export { drawObject, drawPatch, drawPatchFigure, drawScores } from '../../render/fill.ts';
