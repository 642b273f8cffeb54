import { CircleStop, Play } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import { freshResult, useDocument } from '../store/document.ts';
import { cancelFit, startFit } from './follow.ts';
import { useFit } from './state.ts';

const isFitting = (): boolean => useFit.getState().progress !== null;

export const fitCommand: Command = {
  label: 'Fit now',
  group: 'Fit',
  icon: Play,
  keys: ['$mod+Enter'],
  visible() {
    const state = useDocument.getState();
    return state.source !== null && !isFitting() && !freshResult(state);
  },
  run: startFit,
};

export const cancelCommand: Command = {
  label: 'Cancel fit',
  group: 'Fit',
  icon: CircleStop,
  keys: ['$mod+.'],
  visible: isFitting,
  run: cancelFit,
};
