import type { Project } from '../../analysis/project/types.ts';
import { freshResult, setDocument, useDocument, type Source } from '../store/document.ts';
import { useView } from '../store/view.ts';
import { tableSource } from '../table/source.ts';
import { confineWindows } from '../windows/arrange.ts';
import { useWindows } from '../windows/store.ts';

/** The stores whose state a project holds. */
export const PROJECT_STORES = [useDocument, useView, useWindows];

/** The open document as a project. A result that is out of date is left out, to be fitted again. */
export function currentProject(): Project | null {
  const state = useDocument.getState();
  const { source, region, settings } = state;
  if (!source) return null;
  return {
    name: source.name,
    source,
    region,
    settings,
    result: freshResult(state),
    view: useView.getState(),
    twoWindows: useWindows.getState(),
  };
}

/** Puts a project in place of the open document, without asking. */
export function showProject(project: Project): void {
  const { region, settings, result, view, twoWindows } = project;
  useView.setState({ ...useView.getInitialState(), ...view });
  const source = sourceOf(project);
  setDocument({ source, region, settings, result: result && { ...result, region } });
  if (!twoWindows) return;
  const { windows } = twoWindows;
  useWindows.setState({ ...twoWindows, windows: windows && confineWindows(windows, source.image) });
}

function sourceOf({ name, source }: Project): Source {
  return source.kind === 'image'
    ? { ...source, name }
    : tableSource(name, source.table, source.recipe);
}
