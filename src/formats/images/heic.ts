import create, { type heif_image_handle } from 'libheif-js/libheif-wasm/libheif.js';
import type { Size } from '../../region/geometry.ts';
import { concatenate } from '../bytes.ts';
import { checkImageSize } from '../limits.ts';
import { damaged, unsupported } from '../refusals.ts';
import { startCodec } from '../wasm.ts';
import { profileAmong, readProperties } from './item-properties.ts';
import type { Picture, PictureFile } from './picture.ts';
import { splitRgba } from './planes.ts';

/** A handle, with the address that the library's plain C functions take. */
type Handle = heif_image_handle & { $$: { ptr: number } };

interface Decoded {
  code?: unknown;
  channels?: { width: number; height: number; stride: number; data: Uint8Array }[];
}

type Heif = Awaited<ReturnType<typeof create>>;

/** The library crops and turns each picture as the file asks. The primary one is frame 0. */
export async function open(bytes: Uint8Array): Promise<PictureFile> {
  const heif = await startCodec('heic', create);
  const context = heif.heif_context_alloc();
  if (
    heif.heif_context_read_from_memory(context, bytes).code !== heif.heif_error_code.heif_error_Ok
  ) {
    throw damaged('its list of pictures is invalid');
  }
  const ids: number[] = heif.heif_js_context_get_list_of_top_level_image_IDs(context);
  const items = ids.map((id) => {
    const handle: Handle = heif.heif_js_context_get_image_handle(context, id);
    return { id, handle, primary: heif.heif_image_handle_is_primary_image(handle) };
  });
  if (items.length === 0) throw damaged('it holds no picture');
  items.sort((a, b) => b.primary - a.primary);
  async function read(frame: number): Promise<Picture> {
    const { id, handle } = items[frame];
    const picture = await decodeItem(heif, handle);
    if (!heif._heif_image_handle_get_raw_color_profile_size(handle.$$.ptr)) return picture;
    // A grid may leave the profile to its tiles.
    const { own, all } = readProperties(bytes, id);
    return { ...picture, profile: profileAmong(own) ?? profileAmong(all) };
  }
  return { ...sizeOf(heif, items[0].handle), channelCount: 3, frameCount: items.length, read };
}

function sizeOf(heif: Heif, handle: Handle): Size {
  const width = heif.heif_image_handle_get_width(handle);
  return { width, height: heif.heif_image_handle_get_height(handle) };
}

async function decodeItem(heif: Heif, handle: Handle): Promise<Picture> {
  const size = sizeOf(heif, handle);
  checkImageSize(size.width, size.height);
  const bits = Math.max(8, heif._heif_image_handle_get_luma_bits_per_pixel(handle.$$.ptr));
  const { heif_chroma_interleaved_RGBA: shallow, heif_chroma_interleaved_RRGGBBAA_LE: deep } =
    heif.heif_chroma;
  const rgb = heif.heif_colorspace.heif_colorspace_RGB;
  const { code, channels }: Decoded = await heif.heif_js_decode_image2(
    handle,
    rgb,
    bits > 8 ? deep : shallow,
  );
  if (code === heif.heif_error_code.heif_error_Plugin_loading_error) {
    throw unsupported('a compression other than HEVC', 'Convert it to PNG or TIFF.');
  }
  if (!channels) throw damaged('the picture cannot be decoded');

  const [{ width, height, stride, data }] = channels;
  const rowBytes = width * (bits > 8 ? 8 : 4);
  const rgba = concatenate(
    Array.from({ length: height }, (_, y) => data.subarray(y * stride, y * stride + rowBytes)),
  );
  return {
    width,
    height,
    ...splitRgba(bits > 8 ? new Uint16Array(rgba.buffer) : rgba, 2 ** bits - 1),
    range: [0, 2 ** bits - 1],
    lossy: true,
    format: `${bits}-bit HEIC`,
    fullScale: bits > 8,
  };
}
