import type { ProjectSource } from '../../../analysis/project/types.ts';
import { rangeOf } from '../../../analysis/stack/levels.ts';
import type { StackFit, StackSettings } from '../../../analysis/stack/types.ts';
import { plainImage } from '../../../formats/image.ts';
import type { Stack, StackContents } from '../../../formats/stack.ts';
import { counted } from '../../../formats/wording.ts';
import type { Settings } from '../../../fpca/types.ts';
import type { Point } from '../../../region/geometry.ts';
import { countPixels } from '../../../region/mask.ts';
import type { NamedRegion } from '../../../region/named-regions.ts';
import type { ColourScale } from '../../../render/paint.ts';
import { keep } from '../../../workers/keep.ts';
import type { OpenDocument } from '../../editor/document.ts';
import type { Restorer } from '../../editor/editor.ts';
import type { FitRequest, Fitted, Source } from '../../editor/source.ts';
import { formatCount } from '../../ui/format.ts';

/** A file of a stack, with its own mask if it has one. */
export interface StackFile {
  image: File;
  mask?: File;
  /** In place of the mask. */
  corrected?: NamedRegion[];
  /** Why it has no one mask, where the others have. */
  problem?: string;
}

/** What was opened, to read more of. Never saved: the files may name a patient. */
export interface Origin {
  files: StackFile[];
  contents: StackContents;
}

export function stackSettings({ rank, centre }: Settings): StackSettings {
  return { rank: typeof rank === 'number' ? rank : undefined, centre };
}

export class StackSource implements Source<StackFit> {
  readonly words = { whole: 'stack', unit: 'pixel' };
  readonly name: string;
  readonly stack: Stack;
  readonly origin?: Origin;
  readonly width: number;
  readonly height: number;
  readonly description: string;
  readonly stored: ProjectSource;
  /** The frame on show, which the tools select from and the read-out reads. */
  #shown!: Pick<Source, 'data' | 'scale'> & { frame: number };

  constructor(name: string, stack: Stack, origin?: Origin) {
    const { width, height, frames, noun, format } = stack;
    this.name = name;
    this.stack = stack;
    this.origin = origin;
    this.width = width;
    this.height = height;
    const count = counted(frames.length, noun === 'Time' ? 'frame' : noun.toLowerCase());
    this.description = `${count} of ${formatCount(width)} × ${formatCount(height)}, ${format}`;
    this.stored = { kind: 'stack', stack };
    this.show(0);
  }

  get data(): Source['data'] {
    return this.#shown.data;
  }

  get scale(): ColourScale {
    return this.#shown.scale;
  }

  /** The frame that a document's display names. A stored one may be past the end. */
  frameOf({ frame = 0 }: { frame?: number }): number {
    return Math.min(frame, this.stack.frames.length - 1);
  }

  show(frame: number): void {
    const { width, height, format, frames } = this.stack;
    const channels = [{ name: 'grey', values: frames[frame] }];
    const range = rangeOf([frames[frame]]);
    const image = plainImage({ width, height, format, channels, range });
    this.#shown = { frame, data: { image: keep(image) }, scale: { window: range } };
  }

  read({ x, y }: Point): ReturnType<Source['read']> {
    const values = [this.stack.frames[this.#shown.frame][y * this.width + x]];
    return { place: `x ${x}, y ${y}`, values };
  }

  async fit(request: FitRequest<StackFit>): Promise<Fitted<StackFit>> {
    const { pool, region, settings, signal, onProgress } = request;
    const detail = await pool.run(
      'stack.fit',
      { stack: keep(this.stack), region, settings: stackSettings(settings) },
      { signal, onProgress },
    );
    const status = `Rank ${detail.components.length}, ${counted(countPixels(detail.covered), 'pixel')}`;
    return { fits: [], factors: () => [], status, settings, warnings: detail.warnings, detail };
  }
}

/** A stack of separate images. */
export class CohortSource extends StackSource {}

export type StackDocument = OpenDocument<StackSource>;

export function sourceOf(name: string, stack: Stack, origin?: Origin): StackSource {
  return new (stack.noun === 'Image' ? CohortSource : StackSource)(name, stack, origin);
}

export const restoreStack: Restorer = ({ name, source }) =>
  source.kind === 'stack' ? { source: sourceOf(name, source.stack) } : undefined;
