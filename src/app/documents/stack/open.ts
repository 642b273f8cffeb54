import { stemOf } from '../../../analysis/batch/pair-masks.ts';
import type { Selection } from '../../../analysis/select/selection.ts';
import { sniff, type FileType } from '../../../formats/sniff.ts';
import type { StackChoice } from '../../../formats/stack.ts';
import { counted } from '../../../formats/wording.ts';
import { isInputError } from '../../../fpca/errors.ts';
import { sameSize } from '../../../region/geometry.ts';
import { readInputFile } from '../../../workers/content-of.ts';
import { openStack } from '../../../workers/open-stack.ts';
import { isRegionSaved } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { headOf } from '../../files/head-of.ts';
import { looksLikeMask, namedAsMask } from '../../files/mask-signs.ts';
import { importMask, readMaskFile } from '../../files/read-mask.tsx';
import { LeftStack } from './left-stack.ts';
import { CohortSource, sourceOf, StackSource } from './source.ts';
import type { StackDocument, StackFile } from './source.ts';

interface Reading {
  choice?: StackChoice;
  select?: Selection;
}

async function read(
  editor: Editor,
  files: StackFile[],
  reading: Reading = {},
): Promise<StackSource> {
  const { choice = {}, select } = reading;
  const sources = files.map(({ image, mask, corrected, problem }) => ({
    name: image.name,
    problem: corrected ? undefined : problem,
    load: async () => ({
      input: await readInputFile(image),
      regions: corrected,
      masks: mask ? [await readInputFile(mask)] : [],
    }),
  }));
  const align =
    Boolean(select) || new Set(files.map(({ mask, corrected }) => corrected ?? mask)).size > 1;
  const { stack, contents } = await openStack(editor.pool, sources, { choice, select, align });
  const [{ name, webkitRelativePath: path }] = files.map(({ image }) => image);
  const joinedName = path ? path.split('/')[0] : counted(files.length, 'file');
  return sourceOf(files.length > 1 ? joinedName : name, stack, { files, contents });
}

/**
 * Opens images as one stack, each with its own mask or with the region that is found in it. A table
 * among them is taken to be about them.
 */
export async function openFilesAsStack(
  editor: Editor,
  files: StackFile[],
  select?: Selection,
): Promise<void> {
  const types = await Promise.all(files.map(({ image }) => typeOf(image)));
  const table =
    files.length > 2 ? files[types.findIndex(({ kind }) => kind === 'table')] : undefined;
  const source = await read(
    editor,
    files.filter((file) => file !== table),
    { select },
  );
  const doc = await editor.open({
    source,
    display: { view: source instanceof CohortSource ? 'cohort' : null },
  });
  if (doc && table && !(await addToStack(editor, doc, table.image, 'table'))) {
    editor.messages.notify(`${table.image.name} was left out: it is no image, and names none.`);
  }
}

async function typeOf(file: File): Promise<FileType> {
  return sniff(await headOf(file));
}

/** Takes a file of several frames, with or without a mask, a series of files, or what belongs to the open stack. */
export async function openAsStack(
  editor: Editor,
  files: File[],
  formats: string[],
): Promise<boolean> {
  const types = await Promise.all(files.map(typeOf));
  const probe = async (at: number): Promise<{ isStack: boolean; series?: string }> => {
    const { format = '' } = types[at];
    if (format === 'NetCDF' || !formats.includes(format)) return { isStack: format === 'NetCDF' };
    // Whoever opens it next says what is wrong with it.
    return editor.runNow('stack.probe', { file: files[at] }).catch(() => ({ isStack: false }));
  };

  const first = await probe(0);
  if (files.length === 1) {
    const { doc } = editor;
    if (first.isStack && !(doc && namedAsMask(files[0]))) {
      return openOne(editor, files[0], types[0].format === 'NetCDF');
    }
    return doc?.is(StackSource) ? addToStack(editor, doc, files[0], types[0].kind) : false;
  }
  const last = await probe(files.length - 1);
  const isAll = (format: string): boolean => types.every((type) => type.format === format);
  const isSeries =
    files.length > 2 && isAll('DICOM') && first.series && first.series === last.series;
  if (isSeries || isAll('NetCDF')) {
    await openFilesAsStack(
      editor,
      files.map((image) => ({ image })),
    );
    return true;
  }
  const maskAt = Number(first.isStack);
  const isPair =
    files.length === 2 && first.isStack !== last.isStack && types[maskAt].kind === 'image';
  if (!isPair || types[maskAt].format === 'DICOM') return false;
  const source = await read(editor, [{ image: files[1 - maskAt] }]);
  const mask = await editor.runNow('read.image', { file: files[maskAt], frame: 0 });
  if (!namedAsMask(files[maskAt]) && !looksLikeMask(mask)) return false;
  await editor.open({ source, regions: await readMaskFile(editor, files[maskAt], source) });
  return true;
}

/** An image file whose frames make no stack, for their sizes or their number, can still give one frame. */
async function openOne(editor: Editor, image: File, isStackOnly: boolean): Promise<boolean> {
  try {
    await openFilesAsStack(editor, [{ image }]);
    return true;
  } catch (error) {
    if (isStackOnly || !isInputError(error)) throw error;
    editor.messages.notify(`${image.name} cannot be opened as a stack. ${error.message}`);
    return false;
  }
}

async function addToStack(
  editor: Editor,
  doc: StackDocument,
  file: File,
  kind: string,
): Promise<boolean> {
  if (kind === 'table') return doc.is(CohortSource) && addFacts(doc, file).catch(() => false);
  if (kind !== 'image') return false;
  const image = await editor.runNow('read.image', { file, frame: 0 });
  if (!sameSize(image, doc.source) || !(namedAsMask(file) || looksLikeMask(image))) return false;
  await importMask(editor, file);
  return true;
}

/** Offers a table's columns to colour the images by. Says whether it names any of the images. */
export async function addFacts(doc: StackDocument, file: File): Promise<boolean> {
  const facts = await doc.runNow('stack.facts', { file, names: doc.source.stack.names });
  if (facts.length === 0) return false;
  doc.changeDisplay({ facts, colourBy: facts[0].heading, view: 'cohort' });
  return true;
}

/** Reads another part of the same files. One of the same size keeps the regions and settings. */
export async function reread(
  editor: Editor,
  doc: StackDocument,
  choice: StackChoice,
): Promise<void> {
  const source = await read(editor, doc.source.origin?.files ?? [], { choice });
  if (doc.signal.aborted) return;
  if (!sameSize(source, doc.source)) return void (await editor.open({ source }));
  const { regions, settings, display } = doc.state;
  editor.replace({ source, regions, settings, display, regionUnsaved: !isRegionSaved(doc.state) });
}

/** Opens a frame as an image: from its file where that is at hand, so with its colours and its window. */
export async function openFrame(editor: Editor, doc: StackDocument, frame: number): Promise<void> {
  const { stack, origin, name } = doc.source;
  const inFile = stack.joined ? undefined : origin?.contents.fileFrames?.[frame];
  const image =
    origin && inFile !== undefined
      ? await doc.runNow('read.image', { file: origin.files[0].image, frame: inFile })
      : await doc.runNow('stack.frameImage', {
          stack: { ...stack, frames: [stack.frames[frame]] },
        });
  if (doc.signal.aborted) return;
  const contents = editor.contentsOf({
    name: stack.joined ? stack.names[frame] : `${stemOf(name)}, ${stack.names[frame]}`,
    source: { kind: 'image', image },
    region: null,
    regions: doc.state.regions,
    settings: {},
    result: null,
  });
  editor.part(LeftStack).leave(doc, contents);
}
