// Layouts, all of f64 unless said otherwise. A line is a row or a column of the data.
//   factors  [component][line], as the caller holds them
//   panel    [entry][lane]: four lines side by side, so that one SIMD operation serves several
//   gram     [component][component], padded to a multiple of four; the lower triangle counts
// An image in single precision has layouts of its own: see single-panels.ts.
export { convolve } from './convolve';
export { crossProduct } from './cross-product';
export { addProduct, addToRows, sumRows } from './dense';
export { setDesign } from './design';
export { leastSquares, prepareLeastSquares, residualSquares, scaleOutside } from './least-squares';
export { mark, release, reserve } from './memory';
export { insideLoss, newtonStep, setLikelihood } from './newton';
export { orthonormalise } from './orthonormalise';
export { tileResidual } from './tile-residual';
export { multiplyPanels, transposePanels } from './panel-matrices';
export { solvePosteriors } from './posteriors';
export { prepareBands, solveBands } from './bands';
export {
  packColumns,
  packRows,
  scaleSingleOutside,
  setSingleDesign,
  singleResidualSquares,
} from './single-panels';
export { orthogonaliseRows } from './jacobi';
