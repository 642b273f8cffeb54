export { createChestPhantom } from '../../analysis/samples/chest-phantom.ts';
export { createTartan } from '../../analysis/samples/tartan.ts';
