import { create } from 'zustand';
import type { Point } from '../../../region/geometry.ts';
import { polygon, rasterise } from '../../../region/shapes.ts';
import type { Command } from '../../commands/command.ts';
import { watched } from '../../commands/watched.ts';
import type { Mode } from '../../region/edit.ts';
import { select, useRevisable, type Picker, type Selection } from '../../region/selection.ts';
import { useDocument, type Source } from '../../store/document.ts';
import { coalesce } from '../../timing.ts';
import { useTools } from '../store.ts';

/** The way from one anchor of an outline to the next, both included. */
export type Link = (from: Point, to: Point, source: Source) => Promise<Point[]>;

/** A point that the user placed, with the way in which the line arrives at it. */
export interface Anchor extends Point {
  link: Link;
}

interface Outline {
  anchors: Anchor[];
  /** Where the next anchor would go. */
  pointer: Anchor | null;
  /** What Shift or Alt asked for while it was drawn; once it is closed, what it did. */
  mode: Mode | null;
  /** Set once it is closed. */
  selection: Selection | null;
}

/** The outline that the polygon or the scissors are working on. */
export const useOutline = watched(
  create<Outline>(() => ({ anchors: [], pointer: null, mode: null, selection: null })),
);

/** The line to show for it, which may lag while a worker finds the links. */
export const useWire = create<{ wire: Point[] }>(() => ({ wire: [] }));

export function dropOutline(): void {
  useOutline.setState(useOutline.getInitialState());
  useWire.setState({ wire: [] });
}

const lastLinkFrom = new WeakMap<Anchor, { to: Anchor; path: Promise<Point[]> }>();

async function pathThrough(anchors: Anchor[], source: Source): Promise<Point[]> {
  const path: Point[][] = [];
  for (const [index, to] of anchors.slice(1).entries()) {
    const from = anchors[index];
    let known = lastLinkFrom.get(from);
    if (known?.to.x !== to.x || known.to.y !== to.y || known.to.link !== to.link) {
      known = { to, path: to.link({ x: from.x, y: from.y }, { x: to.x, y: to.y }, source) };
      lastLinkFrom.set(from, known);
      known.path.catch(() => lastLinkFrom.delete(from));
    }
    path.push(await known.path);
  }
  return path.flat();
}

/** Brings the wire up to date, skipping the states that came and went in the meantime. */
const followOutline = coalesce(async () => {
  const { anchors, pointer, selection } = useOutline.getState();
  const { source } = useDocument.getState();
  const end = selection ? anchors[0] : pointer;
  const points = end ? [...anchors, end] : anchors;
  useWire.setState({ wire: source ? await pathThrough(points, source) : [] });
});

useOutline.subscribe(followOutline);

useRevisable.subscribe(({ selection }, before) => {
  const own = useOutline.getState().selection;
  if (own && own === before.selection && own !== selection) dropOutline();
});

export function enclosedBy(anchors: Anchor[]): Picker {
  return async (source) => {
    const ring = await pathThrough([...anchors, anchors[0]], source);
    return rasterise(polygon([ring], 'nonzero'), source.image);
  };
}

function openAnchors(): number {
  const { anchors, selection } = useOutline.getState();
  return selection ? 0 : anchors.length;
}

/** Without a link, the last side is of the kind that was last in use. */
export function closeOutline(link?: Link): void {
  if (openAnchors() < 3) return;
  const { anchors: open, pointer, mode: askedFor } = useOutline.getState();
  const anchors = open.with(0, {
    ...open[0],
    link: link ?? (pointer ?? open[open.length - 1]).link,
  });
  const tools = useTools.getState();
  const mode = tools.heldMode ?? askedFor ?? tools.mode;
  useOutline.setState({
    anchors,
    mode,
    pointer: null,
    selection: select(mode, enclosedBy(anchors)),
  });
}

function removeLastAnchor(): void {
  if (openAnchors() === 1) dropOutline();
  else useOutline.setState(({ anchors }) => ({ anchors: anchors.slice(0, -1) }));
}

export const outlineCommands: Command[] = [
  {
    label: 'Close the outline',
    group: 'Drawing',
    keys: ['[Shift]+[Alt]+Enter'],
    enabled: () => openAnchors() >= 3,
    run: () => closeOutline(),
  },
  {
    label: 'Remove the last point',
    group: 'Drawing',
    keys: ['[Shift]+[Alt]+Backspace', '$mod+z'],
    enabled: () => openAnchors() > 0,
    run: removeLastAnchor,
  },
];
