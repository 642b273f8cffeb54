import { Redo2, Undo2 } from 'lucide-react';
import { invertRegion, shownRegions } from '../../../region/drawn-regions.ts';
import type { Size } from '../../../region/geometry.ts';
import type { Mask } from '../../../region/mask.ts';
import { everything, maskOfRegions, runsOf } from '../../../region/named-regions.ts';
import { without } from '../../../region/run-sets.ts';
import { splitRegion } from '../../../region/split.ts';
import type { Refinement } from '../../../workers/jobs/region.ts';
import { documentCommand, type Command } from '../../editor/command.ts';
import type { OpenDocument } from '../../editor/document.ts';
import { commitPixels, editRegions, paintPixels, refineRegions } from '../../editor/edits.ts';
import type { Option } from '../../editor/options.ts';
import {
  activeRegion,
  appended,
  tidied,
  withNewRegion,
  type Region,
  type RegionList,
} from '../../editor/regions.ts';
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

function changeCommand(label: string, key: string, run: (doc: OpenDocument) => unknown): Command {
  return documentCommand({ label, group: 'Region', keys: [key], enabled: hasRegion, run });
}

function refineCommand(label: string, key: string, refinement: Refinement, by = REACH): Command {
  const reshapes = refinement !== 'fillHoles' && refinement !== 'removeSpecks';
  return changeCommand(label, key, (doc) => {
    const amount = doc.options.get(by);
    const refine = (mask: Mask): Promise<Mask> =>
      doc.runNow('region.refine', { mask, refinement, amount });
    return refineRegions(doc, refine, { reshapes });
  });
}

/** One region of all that no region shows. The polygons of a lone one swap sides with it. */
function inverted({ regions }: RegionList, size: Size): Region[] {
  const shown = shownRegions(regions);
  if (shown.length === 1)
    return tidied(regions.with(regions.indexOf(shown[0]), invertRegion(shown[0], size)));
  const runs = without(everything(size), runsOf(maskOfRegions(shown, size)));
  return appended(
    regions.filter(({ hidden }) => hidden),
    [{ name: 'Outside', runs }],
  );
}

export const wholeRegionCommands = [
  documentCommand({
    label: 'Select all',
    group: 'Region',
    keys: ['$mod+a'],
    run: (doc) => paintPixels(doc, everything(doc.source), 'add'),
  }),
  changeCommand('Invert', '$mod+i', (doc) =>
    doc.inTurn(() => commitPixels(doc, inverted(doc.state, doc.source))),
  ),
  changeCommand('Clear', '$mod+d', (doc) =>
    editRegions(doc, ({ regions }) => regions.filter(({ hidden }) => hidden)),
  ),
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

const hasNames = (doc: OpenDocument): boolean => !doc.source.cells;

export const newRegionCommand = documentCommand({
  label: 'New region',
  group: 'Region',
  keys: ['Shift+n'],
  visible: hasNames,
  run: (doc) => editRegions(doc, ({ regions }) => withNewRegion(regions)),
});

export const splitCommand = documentCommand({
  label: 'Split up',
  group: 'Region',
  keys: ['Shift+u'],
  visible: hasNames,
  enabled: (doc) => Boolean(activeRegion(doc.state)?.runs.length),
  run: (doc) =>
    editRegions(doc, (list) => {
      const active = activeRegion(list);
      const pieces = active ? splitRegion(active, doc.source) : [];
      if (pieces.length > 1)
        return appended(
          list.regions.filter((region) => region !== active),
          pieces,
        );
      doc.messages.notify('The region is all in one piece, so there is nothing to split up.');
      return list.regions;
    }),
});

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
    const files = await chooseFiles({ multiple: true });
    if (files.length > 0)
      await editor.whileOpening(files[0].name, () => importMask(editor, ...files));
  },
};
