import { useDeferredValue } from 'react';
import type { View } from '../feature.ts';
import { features } from '../features.ts';
import { useDocument, type Source } from '../store/document.ts';
import { useView } from '../store/view.ts';

export function viewsOf(source: Source): View[] {
  return features()
    .flatMap((feature) => feature.views ?? [])
    .filter((view) => view.appliesTo?.(source) ?? true);
}

/** Until the user chooses, the picture is shown for drawing on, and then what was made of it. */
export function currentView(source: Source, chosen: string | null, drawn: boolean): View {
  const views = viewsOf(source);
  const withId = (id: string | null): View | undefined => views.find((view) => view.id === id);
  return withId(chosen) ?? withId(drawn ? 'reconstruction' : 'region') ?? views[0];
}

export function useCurrentView(source: Source): View {
  const chosen = useView((state) => state.view);
  // Another view means new canvases, which should not share a task with the end of a stroke.
  const drawn = useDeferredValue(useDocument((state) => state.region !== null));
  return currentView(source, chosen, drawn);
}
