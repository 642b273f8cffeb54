export { fitOrdinaryPca } from '../../analysis/compare/ordinary-pca.ts';
export { createChestPhantom } from '../../analysis/samples/chest-phantom.ts';
export { drawOriginal, drawResult } from '../render/draw.ts';
export { drawFigure } from '../render/figure.ts';
