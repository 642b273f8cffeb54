import { sniff } from '../sniff.ts';

const IMAGE_NAME = /\.(png|jpe?g|tiff?|dcm|webp|avif|hei[cf]|bmp|gif|npy|p[bgpn]m|nii|nrrd)$/i;
const TABLE_NAME = /\.(csv|tsv|txt|xlsx?)$/i;

/** The bytes decide. Where they prove little, the name picks the reader that explains the fault. */
export function isTableFile(name: string, bytes: Uint8Array): boolean {
  const { kind } = sniff(bytes);
  if (kind === 'table') return !IMAGE_NAME.test(name);
  return kind !== 'image' && TABLE_NAME.test(name);
}
