import type { Point } from '../../../region/geometry.ts';
import type { Drag, ToolPointer } from '../../canvas/tool.ts';
import { Toolbox } from '../../canvas/toolbox.ts';
import { Viewport } from '../../canvas/viewport.ts';
import type { OpenDocument } from '../../editor/document.ts';
import { commitPixels, type Mode } from '../../editor/edits.ts';
import { withPolygon } from '../../editor/regions.ts';
import { Store } from '../../state/store.ts';

/** The way from one vertex of an outline to the next, both included. */
export type Link = (from: Point, to: Point, doc: OpenDocument) => Promise<Point[]>;

export const straight: Link = async (from, to) => [from, to];

export const traced: Link = (from, to, doc) =>
  doc.runNow('region.trace', {
    ...doc.source.data,
    from: { x: from.x, y: from.y },
    to: { x: to.x, y: to.y },
  });

/** A point that the user placed, with the way in which the line arrives at it. */
interface Vertex extends Point {
  link: Link;
}

interface OutlineState {
  vertices: Vertex[];
  /** Where the next vertex would go. */
  pointer: Vertex | null;
  /** What Shift or Alt asked for while it was drawn. */
  mode: Mode | null;
  /** The line to show for it, which may lag while a worker finds the links. */
  wire: Point[];
}

const EMPTY: OutlineState = { vertices: [], pointer: null, mode: null, wire: [] };

/** In screen pixels: how near a press must be to take hold of a vertex. */
export function gripOf(press?: ToolPointer): number {
  return press?.pointerType === 'touch' ? 18 : 7;
}

/** The outline that the polygon or the scissors are working on, until it is closed. */
export class Outline extends Store<OutlineState> {
  readonly #doc: OpenDocument;
  readonly #lastLinkFrom = new WeakMap<Vertex, { to: Vertex; path: Promise<Point[]> }>();
  #pressedLastVertex = false;

  constructor(doc: OpenDocument) {
    super(EMPTY);
    this.#doc = doc;
    const updateWire = doc.coalesce(async () => {
      const { vertices, pointer } = this.state;
      const sides = await this.#sidesThrough(pointer ? [...vertices, pointer] : vertices);
      this.set({ wire: sides.flat() });
    });
    this.watch(({ vertices, pointer }) => [vertices, pointer], updateWire);
  }

  get openVertices(): number {
    return this.state.vertices.length;
  }

  /** The index of the vertex that a press here would take hold of, or -1. */
  vertexAt(point: Point, grip = gripOf()): number {
    const viewport = this.#doc.part(Viewport);
    const gaps = this.state.vertices.map((vertex) => viewport.distanceOnScreen(vertex, point));
    const nearest = Math.min(...gaps);
    return nearest <= grip ? gaps.indexOf(nearest) : -1;
  }

  /** Places a vertex, joined by `link`, or takes hold of one. */
  press(press: ToolPointer, link: Link): Drag {
    const before = this.state;
    const grip = gripOf(press);
    const held = this.vertexAt(press, grip);
    this.#pressedLastVertex = held >= 0 && held === before.vertices.length - 1;
    if (held < 0) this.#add({ x: press.x, y: press.y, link });
    const index = held < 0 ? this.state.vertices.length - 1 : held;
    let moved = false;
    return {
      move: (point) => {
        moved ||= this.#doc.part(Viewport).distanceOnScreen(point, press) > grip / 2;
        if (!moved) return;
        const vertices = this.state.vertices.map((vertex, at) =>
          at === index ? { ...vertex, ...point } : vertex,
        );
        this.set({ vertices, pointer: null });
      },
      finish: () => {
        if (!moved && held === 0) this.close(link);
      },
      cancel: () => this.set(before),
    };
  }

  /** Shows where the line would go if the user clicked here. */
  aimAt(point: Point, link: Link): void {
    if (this.openVertices === 0) return;
    const { x, y } =
      this.openVertices >= 3 && this.vertexAt(point) === 0 ? this.state.vertices[0] : point;
    this.set({ pointer: { x, y, link } });
  }

  stopAiming(): void {
    this.set({ pointer: null });
  }

  doubleClick(link: Link): void {
    if (this.#pressedLastVertex) this.close(link);
  }

  /** Without a link, the last side is of the kind that was last in use. */
  close(link?: Link): void {
    if (this.openVertices < 3) return;
    const { vertices: open, pointer, mode: askedFor } = this.state;
    const vertices = open.with(0, {
      ...open[0],
      link: link ?? (pointer ?? open[open.length - 1]).link,
    });
    const toolbox = this.#doc.part(Toolbox);
    const mode = toolbox.heldMode ?? askedFor ?? toolbox.mode;
    this.drop();
    const doc = this.#doc;
    void doc.inTurn(async () => {
      const sides = await this.#sidesThrough([vertices[vertices.length - 1], ...vertices]);
      const corners = vertices.map(({ x, y, link }, index) =>
        link === straight ? { x, y } : { x, y, path: sides[index] },
      );
      commitPixels(
        doc,
        withPolygon(doc.state, { corners, value: mode === 'add' ? 1 : 0 }, doc.source),
      );
    });
  }

  removeLastVertex(): void {
    if (this.openVertices === 1) this.drop();
    else this.set({ vertices: this.state.vertices.slice(0, -1) });
  }

  drop(): void {
    this.set(EMPTY);
  }

  /** Drops it, but offers it back: a stray key or tap must not cost an outline of many clicks. */
  setAside(): void {
    const doc = this.#doc;
    const [outline, { tool }, worthKeeping] = [
      this.state,
      doc.part(Toolbox),
      this.openVertices >= 2,
    ];
    this.drop();
    if (!tool || !worthKeeping) return;
    doc.messages.notify('The outline was not closed.', 'info', {
      label: 'Go on drawing it',
      run: () => {
        doc.part(Toolbox).choose(tool);
        this.set({ ...outline, pointer: null });
      },
    });
  }

  #add(vertex: Vertex): void {
    const { vertices, mode } = this.state;
    const { heldMode } = this.#doc.part(Toolbox);
    this.set({
      vertices: [...vertices, vertex],
      pointer: null,
      mode: heldMode ?? mode,
    });
  }

  async #sidesThrough(vertices: Vertex[]): Promise<Point[][]> {
    const path: Point[][] = [];
    for (const [index, to] of vertices.slice(1).entries()) {
      const from = vertices[index];
      let known = this.#lastLinkFrom.get(from);
      if (known?.to.x !== to.x || known.to.y !== to.y || known.to.link !== to.link) {
        known = { to, path: to.link(from, to, this.#doc) };
        this.#lastLinkFrom.set(from, known);
        known.path.catch(() => this.#lastLinkFrom.delete(from));
      }
      path.push(await known.path);
    }
    return path;
  }
}
