/** Byte offsets in the big-endian header of an ImageJ `.roi` file, as in ImageJ's RoiDecoder. */
export const ROI_FIELD = {
  version: 4,
  type: 6,
  top: 8,
  left: 10,
  bottom: 12,
  right: 14,
  pointCount: 16,
  /** Four floats for a sub-pixel box; or the count of points, where that needs 32 bits. */
  extended: 18,
  pathLength: 36,
  strokeColour: 40,
  subtype: 48,
  options: 50,
  cornerDiameter: 54,
  /** The slice of a stack, from 1. */
  position: 56,
  secondHeader: 60,
  coordinates: 64,
};

/** Byte offsets from the start of the second header. The positions are those in a hyperstack. */
export const ROI_SECOND_FIELD = { channel: 4, slice: 8, time: 12, name: 16, nameLength: 20 };

export const ROI_TYPE = { polygon: 0, rectangle: 1, oval: 2, freehand: 7, traced: 8 };

/** A composite ROI is a path of floats: each step's code, then its points. */
export const PATH_STEP = { move: 0, line: 1, quadratic: 2, cubic: 3, close: 4 };
