import type { NumericArray } from '../fpca/types.ts';
import type { Size } from '../region/geometry.ts';
import type { GeoPosition } from './geo-position.ts';
import type { FrameAxis } from './image.ts';

/** What a stack's frames are. `Image` marks a cohort: separate images, in no order. */
export const FRAME_NOUNS = ['Band', 'Frame', 'Time', 'Slice', 'Image'] as const;

/** Frames on one grid: the bands of a scene, a series in time or depth, or a cohort's images. */
export interface Stack extends Size {
  /** The files' own numbers, row-major and upright. NaN is a gap, and nothing is infinite. */
  frames: NumericArray[];
  /** One for each frame: a band's number, a date, a file's name. */
  names: string[];
  noun: (typeof FRAME_NOUNS)[number];
  /** Whether each of several files gave frames. */
  joined: boolean;
  /** The format in words. */
  format: string;
  /** The values' unit, where the file gives one. */
  unit?: string;
  /** Low values are shown bright. */
  inverted?: boolean;
  position?: GeoPosition;
  /** What the user should know about the reading. */
  notes: string[];
}

export type AxisName = FrameAxis['name'];

/** Which part of a file to read. An axis that is given an index, from 0, is held there. */
export interface StackChoice extends Partial<Record<AxisName, number>> {
  /** Of a NetCDF file. Several are read as bands. */
  variables?: string[];
  /** Of a NumPy array. */
  framesAxis?: 'first' | 'last';
}

/** What a file offers, and what was taken of it. */
export interface StackContents {
  variables: string[];
  axes: FrameAxis[];
  /** With every axis but the frames' held. */
  choice: StackChoice;
  /** Which of an image file's frames each is, where the file read as an image has the same. */
  fileFrames?: number[];
}

export interface OpenedStack {
  stack: Stack;
  contents: StackContents;
}
