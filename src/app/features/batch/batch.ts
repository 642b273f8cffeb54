import type { Image } from '../../../formats/image.ts';
import { withChanges } from '../../../fpca/settings.ts';
import type { Settings } from '../../../fpca/types.ts';
import { shownRegions } from '../../../region/drawn-regions.ts';
import type { NamedRegion } from '../../../region/named-regions.ts';
import { createBrowserPool } from '../../../workers/browser-pool.ts';
import type { JobProgress } from '../../../workers/job.ts';
import { keep } from '../../../workers/keep.ts';
import type { RunControl, Runner } from '../../../workers/runner.ts';
import { shareThreads } from '../../../workers/share-threads.ts';
import { ImageSource } from '../../documents/image/source.ts';
import type { Editor } from '../../editor/editor.ts';
import { readImageFile } from '../../files/read-image.tsx';
import { readMaskFile } from '../../files/read-mask.tsx';
import { messageOf } from '../../state/errors.ts';
import { Store } from '../../state/store.ts';
import { download } from '../../ui/files.ts';
import { COLUMNS, sortItems, type Order } from './columns.ts';
import { planBatch, type Item, type SortedFiles } from './plan.ts';

export interface BatchState {
  /** Files that may be images or, going by their names, the masks of others. */
  images: File[];
  /** Files that can only be masks. */
  masks: File[];
  items: Item[];
  /** How the table is sorted, which next and previous follow. */
  order: Order;
  settings: Settings;
  /** Images without a mask get the lungs that the model finds. */
  findsLungs: boolean;
  running: boolean;
  /** The results have been downloaded since the last one came in. */
  downloaded: boolean;
  shown: boolean;
}

export function countFinished({ items }: BatchState): number {
  return items.filter(({ row }) => row).length;
}

/** A file that is given twice counts once. */
function joined(files: File[], more: File[] = []): File[] {
  const keyOf = ({ name, size, lastModified }: File): string => `${size} ${lastModified} ${name}`;
  const known = new Set(files.map(keyOf));
  return [...files, ...more.filter((file) => !known.has(keyOf(file)))];
}

/** Many images, fitted with one set of settings. It goes on while its dialog is closed. */
export class Batch extends Store<BatchState> {
  readonly #editor: Editor;
  #sorted?: Pick<BatchState, 'items' | 'order'> & { inOrder: Item[] };
  #controller = new AbortController();

  constructor(editor: Editor) {
    super({
      images: [],
      masks: [],
      items: [],
      order: { column: COLUMNS[0], descending: false },
      settings: {},
      findsLungs: false,
      running: false,
      downloaded: false,
      shown: false,
    });
    this.#editor = editor;
    editor.signal.addEventListener('abort', () => this.stop());
  }

  /** Whether closing the page would lose results. */
  get hasUnsavedResults(): boolean {
    const { items, downloaded } = this.state;
    return !downloaded && items.some(({ files }) => files);
  }

  /** Remembered, since commands ask for it at every change of the editor. */
  get sortedItems(): Item[] {
    const { items, order } = this.state;
    if (this.#sorted?.items !== items || this.#sorted.order !== order)
      this.#sorted = { items, order, inOrder: sortItems(items, order) };
    return this.#sorted.inOrder;
  }

  sort(order: Order): void {
    this.set({ order });
  }

  /** Shows the dialog unless it is up. A new batch starts with the settings of the open image. */
  async show(showDialog: () => Promise<unknown>, added?: SortedFiles): Promise<void> {
    const [{ shown, downloaded }, { doc }] = [this.state, this.#editor];
    if (added && downloaded && !shown) this.clear();
    if (!shown && this.state.items.length === 0)
      this.set({ settings: doc?.is(ImageSource) ? doc.state.settings : {} });
    if (added) this.add(added);
    else if (this.state.items.some(({ corrected, row }) => corrected && !row)) void this.run();
    if (shown) return;
    this.set({ shown: true });
    await showDialog();
    this.set({ shown: false });
  }

  /** Adds files and pairs them anew. A result is kept for as long as its image keeps its mask. */
  add(added: { images?: File[]; masks?: File[] }): void {
    this.stop();
    const before = this.state;
    const images = joined(before.images, added.images);
    const masks = joined(before.masks, added.masks);
    const earlier = new Map(before.items.map((item) => [item.image, item]));
    const items = this.#plan(images, masks).map((item) => {
      const old = earlier.get(item.image);
      const isSame = old?.mask === item.mask && old?.problem === item.problem;
      return old && isSame && old.folder === item.folder ? old : item;
    });
    this.set({ images, masks, items, downloaded: false });
    void this.run();
  }

  changeSettings(changes: Settings): void {
    this.stop();
    const { settings, images, masks } = this.state;
    this.set({ settings: withChanges(settings, changes), items: this.#plan(images, masks) });
    void this.run();
  }

  chooseLungs(findsLungs: boolean): void {
    this.set({ findsLungs });
    this.changeSettings({});
  }

  clear(): void {
    this.stop();
    this.set({ images: [], masks: [], items: [], downloaded: false });
  }

  stop(): void {
    this.#controller.abort();
    this.set({
      running: false,
      items: this.state.items.map((item) => ({ ...item, progress: undefined })),
    });
  }

  /** Fits the items that have no result yet, side by side, going on past any that fails. */
  async run(): Promise<void> {
    this.stop();
    const { signal } = (this.#controller = new AbortController());
    const { items, settings, findsLungs } = this.state;
    // What cannot be paired is told at once.
    const waiting = items
      .filter(({ row }) => !row)
      .sort((a, b) => Number(!a.problem) - Number(!b.problem));
    this.set({ running: true });
    const { fitItem } = await import('./fit-item.ts');
    const work = async (runner: Runner): Promise<void> => {
      for (let item = waiting.shift(); item && !signal.aborted; item = waiting.shift()) {
        const { image, corrected } = item;
        const onProgress = ({ fraction }: JobProgress): void => {
          if (!signal.aborted) this.#update(image, { progress: fraction });
        };
        const outcome = await fitItem(
          runner,
          item,
          { settings, findsLungs },
          { signal, onProgress },
        );
        if (signal.aborted) return;
        const outdated = this.state.items.some(
          (now) => now.image === image && now.corrected !== corrected,
        );
        this.#update(image, { ...(!outdated && outcome), progress: undefined });
      }
    };
    // Workers of its own, so that the editor never waits behind the batch.
    const pools = shareThreads(this.#editor.pool.threads, waiting.length).map((threads) =>
      createBrowserPool(threads),
    );
    await Promise.all(pools.map((own) => work(own).finally(() => own.close())));
    if (!signal.aborted) this.set({ running: false });
  }

  /** Opens one image of the batch in the editor, with its mask and the batch's settings. */
  async open({ image: file, mask, corrected }: Item, view: string | null = null): Promise<void> {
    const editor = this.#editor;
    const image = await readImageFile(editor, file);
    if (!image) return;
    const source = new ImageSource(file.name, image, file);
    const regions =
      corrected ?? (mask ? await readMaskFile(editor, mask, source) : await this.#lungsIn(image));
    const doc = await editor.open({
      source,
      regions,
      settings: this.state.settings,
      display: { view },
    });
    // A batch fits the first frame, so a region drawn on another corrects nothing.
    if (image.frame === 0)
      doc?.watch(
        ({ region }) => [region],
        ({ regions }) => this.#correct(file, shownRegions(regions)),
      );
  }

  /** Downloads what `fpca fit` would write: a folder for each image, and the summary. */
  async download(withArrays: boolean, control: RunControl): Promise<void> {
    const { resultFiles } = await import('./fit-item.ts');
    const files = resultFiles(this.state.items, withArrays);
    download('fpca-batch.zip', await this.#editor.runNow('project.zipFiles', { files }, control));
    this.set({ downloaded: true });
  }

  /** Those that the batch fitted, if it looks for any. An image with none opens as it is. */
  async #lungsIn(image: Image): Promise<NamedRegion[] | undefined> {
    if (!this.state.findsLungs) return undefined;
    const editor = this.#editor;
    try {
      const found = await editor.runNow('select.find', { image: keep(image), selection: 'lungs' });
      editor.messages.notify(found.notes.join(' '));
      return found.regions;
    } catch (error) {
      editor.messages.notify(messageOf(error), 'warning');
      return undefined;
    }
  }

  /** The old result goes at once. The new one is fitted when the batch is next looked at. */
  #correct(image: File, corrected: NamedRegion[]): void {
    const item = this.state.items.find((item) => item.image === image);
    const outdatedRow = item?.row ?? item?.outdatedRow;
    this.#update(image, {
      corrected,
      outdatedRow,
      problem: undefined,
      row: undefined,
      files: undefined,
    });
  }

  /** Pairs the files anew, and keeps the corrections. */
  #plan(images: File[], masks: File[]): Item[] {
    const corrections = new Map(this.state.items.map(({ image, corrected }) => [image, corrected]));
    return planBatch(images, masks, this.state.findsLungs).map((item) => {
      const corrected = corrections.get(item.image);
      return corrected ? { ...item, corrected, problem: undefined } : item;
    });
  }

  #update(image: File, changes: Partial<Item>): void {
    const items = this.state.items.map((item) =>
      item.image === image ? { ...item, ...changes } : item,
    );
    this.set({ items, downloaded: false });
  }
}
