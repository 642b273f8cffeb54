import type { Point } from '../../../region/geometry.ts';
import { polygon, rasterise } from '../../../region/shapes.ts';
import type { Drag, ToolPointer } from '../../canvas/tool.ts';
import { Toolbox } from '../../canvas/toolbox.ts';
import { Viewport } from '../../canvas/viewport.ts';
import type { OpenDocument } from '../../editor/document.ts';
import { select, type Mode, type Picker, type Selection } from '../../editor/edits.ts';
import { Store } from '../../state/store.ts';

/** The way from one vertex of an outline to the next, both included. */
export type Link = (from: Point, to: Point, doc: OpenDocument) => Promise<Point[]>;

/** A point that the user placed, with the way in which the line arrives at it. */
interface Vertex extends Point {
  link: Link;
}

interface OutlineState {
  vertices: Vertex[];
  /** Where the next vertex would go. */
  pointer: Vertex | null;
  /** What Shift or Alt asked for while it was drawn; once it is closed, what it did. */
  mode: Mode | null;
  /** Set once it is closed. */
  selection: Selection | null;
  /** The line to show for it, which may lag while a worker finds the links. */
  wire: Point[];
}

const EMPTY: OutlineState = { vertices: [], pointer: null, mode: null, selection: null, wire: [] };

/** In screen pixels: how near a press must be to take hold of a vertex. */
const GRIP = { fine: 7, touch: 18 };

/** The outline that the polygon or the scissors are working on. */
export class Outline extends Store<OutlineState> {
  readonly #doc: OpenDocument;
  readonly #lastLinkFrom = new WeakMap<Vertex, { to: Vertex; path: Promise<Point[]> }>();
  #pressedLastVertex = false;

  constructor(doc: OpenDocument) {
    super(EMPTY);
    this.#doc = doc;
    const updateWire = doc.coalesce(async () => {
      const { vertices, pointer, selection } = this.state;
      const end = selection ? vertices[0] : pointer;
      this.set({ wire: await this.#pathThrough(end ? [...vertices, end] : vertices) });
    });
    this.watch(({ vertices, pointer, selection }) => [vertices, pointer, selection], updateWire);
    doc.subscribe(({ editedBy }, before) => {
      const own = this.state.selection;
      if (own && own === before.editedBy && own !== editedBy) this.drop();
    });
  }

  /** How many vertices it has while it is still being drawn. */
  get openVertices(): number {
    const { vertices, selection } = this.state;
    return selection ? 0 : vertices.length;
  }

  /** The index of the vertex that a press here would take hold of, or -1. */
  vertexAt(point: Point, grip = GRIP.fine): number {
    const viewport = this.#doc.part(Viewport);
    const gaps = this.state.vertices.map((vertex) => viewport.distanceOnScreen(vertex, point));
    const nearest = Math.min(...gaps);
    return nearest <= grip ? gaps.indexOf(nearest) : -1;
  }

  /** Places a vertex, joined by `link`, or takes hold of one, also once the outline is closed. */
  press(press: ToolPointer, link: Link): Drag {
    const before = this.state;
    const grip = press.pointerType === 'touch' ? GRIP.touch : GRIP.fine;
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
        const { vertices, selection } = this.state;
        if (moved) selection?.revise(this.#enclosedBy(vertices));
        else if (held === 0) this.close(link);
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
    this.set({
      vertices,
      mode,
      pointer: null,
      selection: select(this.#doc, mode, this.#enclosedBy(vertices)),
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
    const { vertices, mode } = this.state.selection ? EMPTY : this.state;
    const { heldMode } = this.#doc.part(Toolbox);
    this.set({
      vertices: [...vertices, vertex],
      pointer: null,
      selection: null,
      mode: heldMode ?? mode,
    });
  }

  #enclosedBy(vertices: Vertex[]): Picker {
    return async () => {
      const ring = await this.#pathThrough([...vertices, vertices[0]]);
      return rasterise(polygon([ring], 'nonzero'), this.#doc.source);
    };
  }

  async #pathThrough(vertices: Vertex[]): Promise<Point[]> {
    const path: Point[][] = [];
    for (const [index, to] of vertices.slice(1).entries()) {
      const from = vertices[index];
      let known = this.#lastLinkFrom.get(from);
      if (known?.to.x !== to.x || known.to.y !== to.y || known.to.link !== to.link) {
        known = { to, path: to.link({ x: from.x, y: from.y }, { x: to.x, y: to.y }, this.#doc) };
        this.#lastLinkFrom.set(from, known);
        known.path.catch(() => this.#lastLinkFrom.delete(from));
      }
      path.push(await known.path);
    }
    return path.flat();
  }
}
