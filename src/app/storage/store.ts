import { create } from 'zustand';
import { remembered } from './remembered.ts';

export interface AutosaveState {
  enabled: boolean;
  /** Of the open document. It is `unsaved` after a failure, and after its copy was deleted. */
  status: 'restoring' | 'saving' | 'saved' | 'unsaved';
  /** Why the last save failed, and what to do. */
  problem: string | null;
  /** The id of this tab's save, once it has one. */
  id: string | null;
}

export const autosavePreference = remembered('localStorage', 'autosave');

export const useAutosave = create<AutosaveState>(() => ({
  enabled: autosavePreference.get() !== 'off',
  status: 'restoring',
  problem: null,
  id: null,
}));
