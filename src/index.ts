export { analyseStack } from './analysis/stack/analyse-stack.ts';
export { explainedByComponent } from './fpca/explain.ts';
export { fit } from './fpca/fit.ts';
export { impute } from './fpca/impute/impute.ts';
export type { Imputation } from './fpca/impute/impute.ts';
export { predict } from './fpca/predict.ts';
export { transform } from './fpca/transform.ts';
export type { Factors, Fit, FitOptions, Grid } from './fpca/types.ts';
