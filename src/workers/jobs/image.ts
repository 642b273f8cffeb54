export { fitChannel } from '../../analysis/image/fit-channel.ts';
export { previewChannel } from '../../analysis/image/preview.ts';
