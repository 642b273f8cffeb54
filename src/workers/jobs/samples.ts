export { createChestPhantom } from '../../analysis/samples/chest-phantom.ts';
export { createTartan } from '../../analysis/samples/tartan.ts';
export { createCloudySea } from '../../analysis/samples/cloudy-sea.ts';
