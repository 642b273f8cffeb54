import { shallow } from 'zustand/shallow';
import type { Project } from '../../analysis/project/types.ts';
import { createQueue, pause } from '../timing.ts';
import { dismiss, notify } from '../ui/notices.ts';
import { deleteSaves, writeSave, type Written } from './database.ts';
import { isRegionKept, useKeptRegion } from './kept-region.ts';
import { describeProblem } from './problems.ts';
import { saveProjectCommand } from './project-files.ts';
import { remembered } from './remembered.ts';
import { currentProject, PROJECT_STORES } from './snapshot.ts';
import { autosavePreference, useAutosave } from './store.ts';
import { claim, type Release } from './tab-lock.ts';

/** A save waits this long, so that a stroke's preview comes first and a slider's steps are gathered. */
const PAUSE_MILLISECONDS = 150;

type News = 'on' | 'off' | 'cleared';
type Snapshot = (Project & { regionKept: boolean }) | null;

export const lastSaveOfTab = remembered('sessionStorage', 'save');
const otherTabs = new BroadcastChannel('flexible-pca:autosave');

let release: Release | null = null;
let written: Written | undefined;
let noticed: Snapshot = null;
let waiting = false;

/** Reading, writing and deleting take turns, so that none acts on what another has outdated. */
export const inTurn = createQueue();

export function startAutosave(): void {
  for (const store of [...PROJECT_STORES, useKeptRegion]) store.subscribe(noticeChange);
  otherTabs.onmessage = ({ data }: MessageEvent<News>) => void follow(data).catch(() => {});
}

/** Makes a claimed save the one that this tab writes to. */
export function adopt(id: string, claimed: Release | null, stored?: Written): void {
  release?.();
  [release, written] = [claimed, stored];
  lastSaveOfTab.set(id);
  useAutosave.setState({ id });
}

/** Switches autosave, or deletes all saved work, in every tab. */
export function announce(news: News): Promise<void> {
  if (news !== 'cleared') autosavePreference.set(news);
  otherTabs.postMessage(news);
  return follow(news);
}

async function follow(news: News): Promise<void> {
  if (news !== 'cleared') useAutosave.setState({ enabled: news === 'on', problem: null });
  if (news === 'on') return requestSave();
  await inTurn(async () => {
    const { id } = useAutosave.getState();
    // A copy that is no longer kept up would bring back old work as if it were the latest.
    if (news === 'cleared') await deleteSaves();
    else if (id) await deleteSaves(id);
    written = undefined;
    useAutosave.setState({ status: 'unsaved', problem: null });
  });
}

function noticeChange(): void {
  const project = currentProject();
  const snapshot = project && { ...project, regionKept: isRegionKept() };
  if (shallow(snapshot, noticed)) return;
  noticed = snapshot;
  requestSave();
}

function requestSave(): void {
  const { enabled, problem } = useAutosave.getState();
  if (!enabled || waiting) return;
  waiting = true;
  if (!problem) useAutosave.setState({ status: 'saving' });
  void inTurn(async () => {
    await pause(PAUSE_MILLISECONDS);
    waiting = false;
    if (!useAutosave.getState().enabled) return;
    await save(noticed).then(reportSuccess, reportFailure);
  });
}

async function save(snapshot: Snapshot): Promise<void> {
  const id = useAutosave.getState().id ?? (await adoptNew());
  if (!snapshot) return deleteSaves(id);
  const { packProject } = await import('../../analysis/project/stored-project.ts');
  const bundle = packProject(snapshot);
  const { name, regionKept } = snapshot;
  const savedAt = Date.now();
  await writeSave({ id, name, savedAt, regionKept }, bundle, written);
  written = { savedAt, bundle };
}

async function adoptNew(): Promise<string> {
  const id = crypto.getRandomValues(new Uint32Array(2)).join('-');
  adopt(id, await claim(id));
  return id;
}

function reportSuccess(): void {
  const { problem } = useAutosave.getState();
  if (problem) dismiss({ text: problem });
  useAutosave.setState({ status: waiting ? 'saving' : 'saved', problem: null });
}

function reportFailure(error: unknown): void {
  const problem = describeProblem(error);
  if (problem !== useAutosave.getState().problem) notify(problem, 'warning', saveProjectCommand);
  useAutosave.setState({ status: 'unsaved', problem });
}
