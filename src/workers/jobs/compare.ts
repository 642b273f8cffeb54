export { fitOrdinaryPca } from '../../analysis/compare/ordinary-pca.ts';
