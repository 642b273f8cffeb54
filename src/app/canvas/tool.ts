import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';
import type { Point } from '../../region/geometry.ts';
import type { OpenDocument } from '../editor/document.ts';

/** A pointer event in image coordinates: pixel (0, 0) spans 0 to 1. It may lie off the image. */
export interface ToolPointer extends Point {
  shiftKey: boolean;
  altKey: boolean;
  pointerType: string;
}

/** What a tool does between a press and its release. */
export interface Drag {
  move?: (point: Point) => void;
  finish: () => void;
  /** Must leave everything as it was before the press. */
  cancel?: () => void;
}

/** One way of working on the canvas. Panning and zooming never reach it. */
export interface Tool {
  label: string;
  icon: LucideIcon;
  key: string;
  /** How to use it, in one line above the canvas. */
  hint: string;
  /** What keys add to it. A touch screen leaves it out. */
  keyHint?: string;
  /** Gives what the press begins, if anything. */
  press?: (doc: OpenDocument, pointer: ToolPointer) => Drag | undefined;
  /** The pointer moved with no drag under way. May give a CSS cursor for what lies under it. */
  hover?: (doc: OpenDocument, pointer: ToolPointer) => string | undefined;
  doubleClick?: (doc: OpenDocument) => void;
  /** It follows the switch between adding and subtracting. */
  hasMode?: boolean;
  /** A CSS cursor, by default a crosshair. With `grab`, a drag pans. */
  cursor?: string;
  visible?: (doc: OpenDocument) => boolean;
  /** It belongs to one view, so the tool that it replaced is to come back. */
  transient?: boolean;
  /** Its controls, above the canvas. */
  Options?: ComponentType;
  /** Konva nodes in image coordinates. */
  Overlay?: ComponentType;
  /** Drops what it holds, when the `next` tool is chosen, or on Esc. */
  leave?: (doc: OpenDocument, next?: Tool) => void;
}

/** A click on the image. It counts on release, because a press may yet turn into a pinch. */
export function onClick(click: (doc: OpenDocument, point: Point) => void): Tool['press'] {
  return (doc, { x, y }) => {
    const onImage = x >= 0 && y >= 0 && x < doc.source.width && y < doc.source.height;
    return onImage ? { finish: () => click(doc, { x, y }) } : undefined;
  };
}
