import { Redo2, Undo2 } from 'lucide-react';
import { invert } from '../../region/combine.ts';
import { fullMask } from '../../region/mask.ts';
import { pool } from '../../workers/browser-pool.ts';
import type { Refinement } from '../../workers/jobs/region.ts';
import { keep } from '../../workers/keep.ts';
import type { Command } from '../commands/command.ts';
import { hasDocument, useDocument } from '../store/document.ts';
import { useAmounts } from './amounts.ts';
import { editRegion, inTurn } from './edit.ts';
import { redo, undo, useHistory } from './history.ts';

const hasRegion = (): boolean => useDocument.getState().region !== null;

export const historyCommands: Command[] = [
  {
    label: 'Undo',
    group: 'Edit',
    icon: Undo2,
    keys: ['$mod+z'],
    place: 'top',
    enabled: () => useHistory.getState().past.length > 0,
    run: () => inTurn(undo),
  },
  {
    label: 'Redo',
    group: 'Edit',
    icon: Redo2,
    keys: ['$mod+Shift+z', '$mod+y'],
    place: 'top',
    enabled: () => useHistory.getState().future.length > 0,
    run: () => inTurn(redo),
  },
];

export const wholeRegionCommands: Command[] = [
  {
    label: 'Select all',
    group: 'Region',
    keys: ['$mod+a'],
    enabled: hasDocument,
    run: () => editRegion((_, { image }) => fullMask(image.width, image.height)),
  },
  {
    label: 'Invert',
    group: 'Region',
    keys: ['$mod+i'],
    enabled: hasRegion,
    run: () => editRegion((region) => region && invert(region)),
  },
  {
    label: 'Clear',
    group: 'Region',
    keys: ['$mod+d'],
    enabled: hasRegion,
    run: () => editRegion(() => null),
  },
];

export const typeRegionCommand: Command = {
  label: 'Type a shape',
  group: 'Region',
  keys: ['n'],
  enabled: hasDocument,
  run: async () => (await import('./ShapeDialog.tsx')).askForShape(),
};

function refineCommand(label: string, refinement: Refinement, key: string): Command {
  function run(): Promise<void> {
    const { radius, speck } = useAmounts.getState();
    const amount = refinement === 'removeSpecks' ? speck : radius;
    return editRegion(
      (mask) =>
        mask &&
        pool.run('region.refine', { mask: keep(mask), refinement, amount }, { urgent: true }),
    );
  }
  return { label, group: 'Region', keys: [key], enabled: hasRegion, run };
}

export const edgeCommands = [
  refineCommand('Grow', 'grow', 'Shift+g'),
  refineCommand('Shrink', 'shrink', 'Shift+k'),
  refineCommand('Smooth', 'smooth', 'Shift+m'),
];

export const cleanUpCommands = [
  refineCommand('Fill holes', 'fillHoles', 'Shift+h'),
  refineCommand('Remove specks', 'removeSpecks', 'Shift+r'),
];
