/** A position in pixels. Pixel (i, j) is the square from (i, j) to (i + 1, j + 1). */
export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** An upright rectangle, from its top left corner. */
export interface Box extends Point, Size {}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

export function clamp(value: number, lowest: number, highest: number): number {
  return Math.min(Math.max(value, lowest), highest);
}

/** The row-major index of the pixel under a point, or of the nearest if the point lies outside. */
export function indexAt({ x, y }: Point, { width, height }: Size): number {
  return clamp(Math.floor(y), 0, height - 1) * width + clamp(Math.floor(x), 0, width - 1);
}

export function sameSize(a: Size, b: Size): boolean {
  return a.width === b.width && a.height === b.height;
}

export function wholeBox({ width, height }: Size): Box {
  return { x: 0, y: 0, width, height };
}

/** The box with these two opposite corners. */
export function boxBetween(a: Point, b: Point): Box {
  const [width, height] = [Math.abs(a.x - b.x), Math.abs(a.y - b.y)];
  return { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), width, height };
}

export function cornersOf({ x, y, width, height }: Box): Point[] {
  const [right, bottom] = [x + width, y + height];
  return [
    { x, y },
    { x: right, y },
    { x: right, y: bottom },
    { x, y: bottom },
  ];
}

export function padBox({ x, y, width, height }: Box, margin: number): Box {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

/** The whole pixels that a box touches within an image. Its size is 0 if there are none. */
export function clipBox(box: Box, { width, height }: Size): Box {
  const inside = (x: number, y: number): Point => ({
    x: clamp(x, 0, width),
    y: clamp(y, 0, height),
  });
  return boxBetween(
    inside(Math.floor(box.x), Math.floor(box.y)),
    inside(Math.ceil(box.x + box.width), Math.ceil(box.y + box.height)),
  );
}

/** What two boxes share. Its size is 0 if they are apart. */
export function overlap(a: Box, b: Box): Box {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const width = Math.max(0, Math.min(a.x + a.width, b.x + b.width) - x);
  return { x, y, width, height: Math.max(0, Math.min(a.y + a.height, b.y + b.height) - y) };
}

export function overlaps(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/** The smallest box around one or more. */
export function enclose(boxes: Box[]): Box {
  return boxes.reduce((a, b) => {
    const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
    const width = Math.max(a.x + a.width, b.x + b.width) - x;
    return { x, y, width, height: Math.max(a.y + a.height, b.y + b.height) - y };
  });
}
