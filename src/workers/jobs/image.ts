export { fitChannel, fitChannelRanks, surveyChannel } from '../../analysis/image/fit-channel.ts';
export { previewChannel } from '../../analysis/image/preview.ts';
export { principalColours } from '../../analysis/image/principal-colours.ts';
