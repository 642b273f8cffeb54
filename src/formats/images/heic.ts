import create, { type heif_image_handle } from 'libheif-js/libheif-wasm/libheif.js';
import { concatenate } from '../bytes.ts';
import { checkImageSize } from '../limits.ts';
import { damaged, unsupported } from '../refusals.ts';
import { startCodec } from '../wasm.ts';
import { PROFILE_NOTE } from './colour.ts';
import { checkFrame, type Picture } from './picture.ts';
import { splitRgba } from './planes.ts';

/** A handle, with the address that the library's plain C functions take. */
type Handle = heif_image_handle & { $$: { ptr: number } };

interface Decoded {
  code?: unknown;
  channels?: { width: number; height: number; stride: number; data: Uint8Array }[];
}

/** The codes of the two kinds of ICC profile: "prof" and "rICC". */
const ICC_PROFILES = [0x70726f66, 0x72494343];

/** The library crops and turns the picture as the file asks. The primary picture is frame 0. */
export async function decode(bytes: Uint8Array, frame: number): Promise<Picture> {
  const heif = await startCodec('heic', create);
  const context = heif.heif_context_alloc();
  if (
    heif.heif_context_read_from_memory(context, bytes).code !== heif.heif_error_code.heif_error_Ok
  ) {
    throw damaged('its list of pictures is invalid');
  }
  const ids: number[] = heif.heif_js_context_get_list_of_top_level_image_IDs(context);
  const handles = ids
    .map((id): Handle => heif.heif_js_context_get_image_handle(context, id))
    .sort(
      (a, b) =>
        heif.heif_image_handle_is_primary_image(b) - heif.heif_image_handle_is_primary_image(a),
    );
  checkFrame(frame, handles.length);
  const handle = handles[frame];
  checkImageSize(
    heif.heif_image_handle_get_width(handle),
    heif.heif_image_handle_get_height(handle),
  );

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
  const profile = heif._heif_image_handle_get_color_profile_type(handle.$$.ptr);
  return {
    width,
    height,
    ...splitRgba(bits > 8 ? new Uint16Array(rgba.buffer) : rgba, 2 ** bits - 1),
    range: [0, 2 ** bits - 1],
    lossy: true,
    format: `${bits}-bit HEIC`,
    frameCount: handles.length,
    notes: ICC_PROFILES.includes(profile) ? [PROFILE_NOTE] : [],
  };
}
