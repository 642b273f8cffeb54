import { writePng } from '../formats/write/png.ts';
import { colourOf, DIFFERENCE_PALETTE, pixelWords } from './palettes.ts';

/** A smaller image is enlarged by a whole factor, to leave room for its captions. */
const NARROWEST_PANE = 400;
const WHITE = 255;

interface Sheet {
  width: number;
  height: number;
  planes: Uint8Array[];
}

interface Placement {
  x: number;
  y: number;
  zoom?: number;
  /** The grey level that shows through where the picture is transparent. */
  backdrop?: number;
}

/** Copies pixels without a canvas, whose read-back some browsers salt with noise. */
function place(
  sheet: Sheet,
  picture: ImageData,
  { x, y, zoom = 1, backdrop = 0 }: Placement,
): void {
  const { width, height, data } = picture;
  sheet.planes.forEach((plane, channel) => {
    for (let row = 0; row < height * zoom; row++) {
      const from = Math.floor(row / zoom) * width;
      const to = (y + row) * sheet.width + x;
      for (let column = 0; column < width * zoom; column++) {
        const at = 4 * (from + Math.floor(column / zoom));
        plane[to + column] = backdrop + ((data[at + channel] - backdrop) * data[at + 3]) / 255;
      }
    }
  });
}

function lettering(text: string, size: number): ImageData {
  const context = new OffscreenCanvas(size * text.length, 2 * size).getContext('2d');
  if (!context) throw new Error('This browser cannot draw the captions of the figure.');
  context.font = `${size}px Helvetica, Arial, sans-serif`;
  context.fillText(text, 0, 1.35 * size);
  return context.getImageData(0, 0, Math.ceil(context.measureText(text).width) + 1, 2 * size);
}

function colourBar(width: number, height: number): ImageData {
  const bar = new ImageData(width, height);
  const words = pixelWords(bar);
  words.forEach((_, i) => (words[i] = colourOf(DIFFERENCE_PALETTE, (i % width) / (width - 1))));
  return bar;
}

/** Pictures of one size, two across, as a PNG. The last is a difference, with its colour bar. */
export function layOutPanes(
  panes: [caption: string, picture: ImageData][],
  differenceRange: number,
  profile?: Uint8Array,
): Uint8Array {
  const [[, image]] = panes;
  const zoom = Math.ceil(NARROWEST_PANE / Math.max(image.width, image.height));
  const [paneWidth, paneHeight] = [
    Math.max(image.width * zoom, NARROWEST_PANE),
    image.height * zoom,
  ];
  const size = Math.round(paneWidth / 28);
  const [across, down] = [Math.min(panes.length, 2), Math.ceil(panes.length / 2)];
  const width = across * (paneWidth + size) + size;
  const height = down * (paneHeight + 3 * size) + 2 * size;
  const planes = [0, 1, 2].map(() => new Uint8Array(width * height).fill(WHITE));
  const sheet = { width, height, planes };
  const corner = (pane: number): Placement => ({
    x: size + (pane % 2) * (paneWidth + size),
    y: 2 * size + Math.floor(pane / 2) * (paneHeight + 3 * size),
  });
  panes.forEach(([caption, picture], pane) => {
    const { x, y } = corner(pane);
    const text = panes.length > 1 ? `(${'abcd'[pane]}) ${caption}` : caption;
    place(sheet, lettering(text, size), { x, y: y - 2 * size, backdrop: WHITE });
    place(sheet, picture, { x, y, zoom });
  });

  const { x } = corner(panes.length - 1);
  const y = height - 3 * size + Math.round(size / 3);
  const top = lettering(String(differenceRange), size);
  const labels = { y: height - 2 * size, backdrop: WHITE };
  place(sheet, lettering('0', size), { ...labels, x });
  place(sheet, top, { ...labels, x: x + paneWidth - top.width });
  place(sheet, colourBar(paneWidth, Math.round((2 * size) / 3)), { x, y });
  return writePng({ ...sheet, profile });
}
