import type { Point } from '../../region/geometry.ts';
import { documentCommand, type Command } from '../editor/command.ts';
import type { OpenDocument } from '../editor/document.ts';
import type { Mode } from '../editor/edits.ts';
import { lastingOption } from '../editor/options.ts';
import { Store } from '../state/store.ts';
import type { Drag, Tool, ToolPointer } from './tool.ts';

interface ToolboxState {
  tool: Tool | null;
  mode: Mode;
  /** The mode that Shift or Alt asks for while it is held. */
  heldMode: Mode | null;
  /** A tool that selects has been chosen or used, so nothing is dimmed. */
  selecting: boolean;
  /** In place of the tool's usual cursor, for what lies under the pointer. */
  cursor?: string;
  /** The closed line that a drag under way shows. */
  sketch: { points: Point[]; mode: Mode } | null;
}

/** Whoever turns to these has stopped selecting, for now. */
const VIEWS_TO_STUDY: (string | null)[] = ['difference', 'panes'];

const USUAL_TOOL = lastingOption<Tool | null>(null);

/** The active tool, and the drag that it has under way. */
export class Toolbox extends Store<ToolboxState> {
  readonly #doc: OpenDocument;
  #drag?: Drag;

  constructor(doc: OpenDocument) {
    const usual = doc.options.get(USUAL_TOOL);
    super({
      tool: usual?.visible?.(doc) === false ? null : usual,
      // On a table the usual wish is to leave a few cells out.
      mode: doc.source.cells ? 'subtract' : 'add',
      heldMode: null,
      sketch: null,
      selecting: false,
    });
    this.#doc = doc;
    doc.watch(
      ({ display }) => [display.view],
      ({ display }) => VIEWS_TO_STUDY.includes(display.view) && this.set({ selecting: false }),
    );
  }

  get tool(): Tool | null {
    return this.state.tool;
  }

  get heldMode(): Mode | null {
    return this.state.heldMode;
  }

  /** The mode that a press would have now. */
  get mode(): Mode {
    return this.heldMode ?? this.state.mode;
  }

  get dragging(): boolean {
    return this.#drag !== undefined;
  }

  choose(tool: Tool): void {
    if (tool === this.tool) return;
    this.leave(tool);
    if (!tool.transient) this.#doc.options.choose(USUAL_TOOL, tool);
    this.set({ tool, cursor: undefined, selecting: this.state.selecting && Boolean(tool.press) });
  }

  /** Keeps the picture readable, and in its present view, for a tool that the user has taken up. */
  beginSelecting(): void {
    const doc = this.#doc;
    if (!this.tool?.press || this.tool.transient || doc.source.cells) return;
    if (doc.state.display.view === null && !doc.state.region) doc.changeDisplay({ view: 'region' });
    this.set({ selecting: true });
  }

  /** Goes back from a transient tool. */
  resume(): void {
    const usual = this.#doc.options.get(USUAL_TOOL);
    if (usual) this.choose(usual);
  }

  /** Drops whatever the tool has begun. */
  leave(next?: Tool): void {
    this.cancel();
    this.tool?.leave?.(this.#doc, next);
  }

  chooseMode(mode: Mode = this.state.mode === 'add' ? 'subtract' : 'add'): void {
    this.set({ mode });
  }

  noteModifiers({ shiftKey, altKey }: { shiftKey?: boolean; altKey?: boolean }): void {
    const heldMode = altKey ? 'subtract' : shiftKey ? 'add' : null;
    if (heldMode !== this.heldMode) this.set({ heldMode });
  }

  /** The line goes when the drag ends. */
  showSketch(points: Point[], mode: Mode): void {
    this.set({ sketch: { points, mode } });
  }

  press(pointer: ToolPointer): void {
    this.noteModifiers(pointer);
    this.cancel();
    this.beginSelecting();
    this.#drag = this.tool?.press?.(this.#doc, pointer);
  }

  move(pointer: ToolPointer): void {
    this.noteModifiers(pointer);
    if (this.#drag) return this.#drag.move?.({ x: pointer.x, y: pointer.y });
    const cursor = this.tool?.hover?.(this.#doc, pointer);
    if (cursor !== this.state.cursor) this.set({ cursor });
  }

  release(pointer: ToolPointer): void {
    if (this.#drag) this.move(pointer);
    this.#takeDrag()?.finish();
  }

  /** Drops what a press began, as when it turns out to be a pinch. */
  cancel(): void {
    this.#takeDrag()?.cancel?.();
  }

  #takeDrag(): Drag | undefined {
    const drag = this.#drag;
    this.#drag = undefined;
    if (this.state.sketch) this.set({ sketch: null });
    return drag;
  }
}

/** A tool's button, key and line in the help sheet. */
export function toolCommand(tool: Tool): Command {
  return documentCommand({
    label: tool.label,
    group: 'Tools',
    icon: tool.icon,
    keys: [tool.key],
    place: 'toolbar',
    visible: tool.visible,
    active: (doc) => doc.part(Toolbox).tool === tool,
    run(doc) {
      doc.part(Toolbox).choose(tool);
      doc.part(Toolbox).beginSelecting();
    },
  });
}
