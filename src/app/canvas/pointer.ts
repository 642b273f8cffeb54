import type { Point } from '../../region/geometry.ts';

/** A pointer event in image coordinates: pixel (0, 0) spans 0 to 1. It may lie off the image. */
export interface StagePointer extends Point {
  shiftKey: boolean;
  altKey: boolean;
  /** The button is held, or the finger or pen is down. */
  pressed: boolean;
  pointerType: string;
}

/** What the stage tells the active tool. Panning and zooming never reach it. */
export interface StageInput {
  down?: (pointer: StagePointer) => void;
  move?: (pointer: StagePointer) => void;
  up?: (pointer: StagePointer) => void;
  doubleClick?: (pointer: StagePointer) => void;
  /** The press turned out to be a pinch, or was taken by the browser: drop what it began. */
  cancel?: () => void;
}
