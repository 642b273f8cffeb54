import { Redo2, Undo2 } from 'lucide-react';
import { invert } from '../../../region/combine.ts';
import type { Size } from '../../../region/geometry.ts';
import { fullMask, type Mask } from '../../../region/mask.ts';
import type { Refinement } from '../../../workers/jobs/region.ts';
import { keep } from '../../../workers/keep.ts';
import { documentCommand, type Command } from '../../editor/command.ts';
import type { OpenDocument } from '../../editor/document.ts';
import { editRegion } from '../../editor/edits.ts';
import type { Option } from '../../editor/options.ts';
import { importMask } from '../../files/read-mask.tsx';
import { chooseFiles } from '../../ui/files.ts';

const shorterSide = ({ width, height }: Size): number => Math.min(width, height);

/** How far growing, shrinking and smoothing reach, in pixels. */
export const REACH: Option<number> = {
  initial: (source) => (source.cells ? 1 : Math.ceil(shorterSide(source) / 200)),
};

/** The area under which a piece is a speck. */
export const SPECK: Option<number> = {
  initial: (source) => (source.cells ? 2 : Math.max(2, Math.ceil(shorterSide(source) / 40) ** 2)),
};

const hasRegion = (doc: OpenDocument): boolean => doc.state.region !== null;

export const historyCommands = [
  documentCommand({
    label: 'Undo',
    group: 'Edit',
    icon: Undo2,
    keys: ['$mod+z'],
    place: 'top',
    enabled: (doc) => doc.state.past.length > 0,
    run: (doc) => doc.inTurn(() => doc.undo()),
  }),
  documentCommand({
    label: 'Redo',
    group: 'Edit',
    icon: Redo2,
    keys: ['$mod+Shift+z', '$mod+y'],
    place: 'top',
    enabled: (doc) => doc.state.future.length > 0,
    run: (doc) => doc.inTurn(() => doc.redo()),
  }),
];

/** A command that makes a new region of the present one. */
function changeCommand(
  label: string,
  key: string,
  change: (region: Mask, doc: OpenDocument) => Mask | null | Promise<Mask>,
): Command {
  return documentCommand({
    label,
    group: 'Region',
    keys: [key],
    enabled: hasRegion,
    run: (doc) => editRegion(doc, (region) => region && change(region, doc)),
  });
}

function refineCommand(label: string, key: string, refinement: Refinement, by = REACH): Command {
  return changeCommand(label, key, (mask, doc) =>
    doc.runNow('region.refine', { mask: keep(mask), refinement, amount: doc.options.get(by) }),
  );
}

export const wholeRegionCommands = [
  documentCommand({
    label: 'Select all',
    group: 'Region',
    keys: ['$mod+a'],
    run: (doc) => editRegion(doc, () => fullMask(doc.source.width, doc.source.height)),
  }),
  changeCommand('Invert', '$mod+i', (region) => invert(region)),
  changeCommand('Clear', '$mod+d', () => null),
];

export const edgeCommands = [
  refineCommand('Grow', 'Shift+g', 'grow'),
  refineCommand('Shrink', 'Shift+k', 'shrink'),
  refineCommand('Smooth', 'Shift+m', 'smooth'),
];

export const cleanUpCommands = [
  refineCommand('Fill holes', 'Shift+h', 'fillHoles'),
  refineCommand('Remove specks', 'Shift+r', 'removeSpecks', SPECK),
];

export const typeRegionCommand = documentCommand({
  label: 'Type a shape',
  group: 'Region',
  keys: ['n'],
  run: async (doc) => (await import('./ShapeDialog.tsx')).askForShape(doc),
});

export const importMaskCommand: Command = {
  label: 'Import mask',
  group: 'File',
  keys: ['Shift+o'],
  enabled: ({ doc }) => doc !== null,
  async run(editor) {
    const [file] = await chooseFiles();
    if (file) await editor.whileOpening(file.name, () => importMask(editor, file));
  },
};
