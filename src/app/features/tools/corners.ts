import {
  reshapePolygon,
  ringOf,
  type Corner,
  type Polygon,
} from '../../../region/drawn-regions.ts';
import { clamp, type Point } from '../../../region/geometry.ts';
import type { Drag, ToolPointer } from '../../canvas/tool.ts';
import { Viewport } from '../../canvas/viewport.ts';
import type { OpenDocument } from '../../editor/document.ts';
import { commitPixels } from '../../editor/edits.ts';
import { tidied, type Region } from '../../editor/regions.ts';
import { Store } from '../../state/store.ts';
import { gripOf, traced } from './outline.ts';

/** A corner of a closed polygon or, `onSide`, a place on the side that leads to that corner. */
export interface Handle extends Point {
  regionId: number;
  polygon: Polygon;
  index: number;
  onSide: boolean;
}

interface CornersState {
  /** The corner that was last pressed, which can be deleted. */
  chosen: Corner | null;
  /** A polygon as a drag has left it, until that is committed. */
  draft: { polygon: Polygon; corners: Corner[] } | null;
}

/** Edits the corners of the polygons that have been closed. */
export class Corners extends Store<CornersState> {
  readonly #doc: OpenDocument;

  constructor(doc: OpenDocument) {
    super({ chosen: null, draft: null });
    this.#doc = doc;
  }

  /** What a press here would take hold of. A corner comes before a side. */
  handleAt(point: Point, grip = gripOf()): Handle | undefined {
    const viewport = this.#doc.part(Viewport);
    const nearest = (handles: Handle[], reach: number): Handle | undefined => {
      let [best, gap]: [Handle | undefined, number] = [undefined, reach];
      for (const handle of handles) {
        const own = viewport.distanceOnScreen(handle, point);
        if (own <= gap) [best, gap] = [handle, own];
      }
      return best;
    };
    const corners = this.#handles();
    return (
      nearest(corners, grip) ??
      nearest(
        corners.flatMap((corner) => onSideTo(corner, point)),
        0.7 * grip,
      )
    );
  }

  /** Takes hold of a corner, or of a new one on a side. Undefined where there is neither. */
  press(press: ToolPointer): Drag | undefined {
    const grip = gripOf(press);
    const handle = this.handleAt(press, grip);
    if (!handle) return undefined;
    const { polygon, index, onSide } = handle;
    const placed = ({ x, y }: Point): Corner[] => {
      const corner = { x, y, path: polygon.corners[index].path };
      return withoutPathsAt(polygon.corners.toSpliced(index, onSide ? 0 : 1, corner), [
        index,
        index + 1,
      ]);
    };
    const show = (corners: Corner[]): void =>
      this.set({ chosen: corners[index], draft: { polygon, corners } });
    this.#doc.activate(handle.regionId);
    if (onSide) show(placed(handle));
    else this.set({ chosen: polygon.corners[index] });
    let moved = false;
    return {
      move: (point) => {
        moved ||= this.#doc.part(Viewport).distanceOnScreen(point, press) > grip / 2;
        if (moved) show(placed(point));
      },
      finish: () => {
        const { draft } = this.state;
        if (draft && (moved || onSide)) this.#commit(handle, draft.corners, index);
      },
      cancel: () => this.set({ draft: null }),
    };
  }

  get canDelete(): boolean {
    return this.#chosenHandle() !== undefined;
  }

  /** A triangle goes with its corner. */
  deleteChosen(): void {
    const handle = this.#chosenHandle();
    if (!handle) return;
    const rest = handle.polygon.corners.toSpliced(handle.index, 1);
    this.#commit(handle, rest.length < 3 ? [] : withoutPathsAt(rest, [handle.index]));
  }

  release(): void {
    this.set({ chosen: null });
  }

  #chosenHandle(): Handle | undefined {
    const { chosen } = this.state;
    if (!chosen) return undefined;
    return this.#handles().find(({ polygon, index }) => polygon.corners[index] === chosen);
  }

  #handles(): Handle[] {
    return editablePolygons(this.#doc.state.regions).flatMap(({ region, polygon }) =>
      polygon.corners.map(({ x, y }, index) => ({
        x,
        y,
        regionId: region.id,
        polygon,
        index,
        onSide: false,
      })),
    );
  }

  /** Sides that followed an edge, and have moved, find it again. */
  #commit({ regionId, polygon }: Handle, moved: Corner[], chosen?: number): void {
    const doc = this.#doc;
    const edit = async (): Promise<void> => {
      const corners = await Promise.all(
        moved.map(async (corner, index) =>
          corner.path?.length === 0
            ? { ...corner, path: await traced(moved.at(index - 1) ?? corner, corner, doc) }
            : corner,
        ),
      );
      const reshaped = (region: Region): Region => {
        const index = region.id === regionId ? (region.polygons?.indexOf(polygon) ?? -1) : -1;
        return index < 0 ? region : reshapePolygon(region, index, corners, doc.source);
      };
      commitPixels(doc, tidied(doc.state.regions.map(reshaped)));
      this.set({ chosen: chosen === undefined ? null : corners[chosen] });
    };
    void doc
      .inTurn(edit)
      .then(() => this.state.draft?.corners === moved && this.set({ draft: null }));
  }
}

export function editablePolygons(regions: Region[]): { region: Region; polygon: Polygon }[] {
  return regions.flatMap((region) =>
    region.hidden ? [] : (region.polygons ?? []).map((polygon) => ({ region, polygon })),
  );
}

/** An empty path stands for one that is still to be found. */
function withoutPathsAt(corners: Corner[], indices: number[]): Corner[] {
  return corners.map((corner, at) =>
    corner.path && indices.some((index) => index % corners.length === at)
      ? { ...corner, path: [] }
      : corner,
  );
}

/** On each stretch of the side that leads to a corner, the place that is nearest to a point. */
function onSideTo(corner: Handle, point: Point): Handle[] {
  const { corners } = corner.polygon;
  const line = [corners.at(corner.index - 1) ?? corner, ...ringOf([corners[corner.index]])];
  return line.slice(1).map((to, i) => {
    const [from, across, down] = [line[i], to.x - line[i].x, to.y - line[i].y];
    const along =
      ((point.x - from.x) * across + (point.y - from.y) * down) / (across ** 2 + down ** 2);
    const share = clamp(along || 0, 0, 1);
    return { ...corner, x: from.x + share * across, y: from.y + share * down, onSide: true };
  });
}
