import { createContext, useContext, useSyncExternalStore } from 'react';
import { useStore, type Store } from '../state/store.ts';
import type { DocumentState, OpenDocument } from './document.ts';
import type { Editor } from './editor.ts';
import type { Option } from './options.ts';
import type { Source, SourceClass } from './source.ts';

export const EditorContext = createContext<Editor | null>(null);
export const DocumentContext = createContext<OpenDocument | null>(null);

export function useEditor(): Editor {
  const editor = useContext(EditorContext);
  if (!editor) throw new Error('This belongs inside the app.');
  return editor;
}

/** The open document itself, for its source and its actions. A kind narrows its type. */
export function useDoc<S extends Source = Source>(kind?: SourceClass<S>): OpenDocument<S> {
  const doc = useContext(DocumentContext);
  if (!doc) throw new Error('This is shown only while a document is open.');
  return kind ? doc.as(kind) : (doc as OpenDocument<S>);
}

export function useDocState<Value = DocumentState>(
  select?: (state: DocumentState) => Value,
): Value {
  return useStore(useDoc(), select);
}

/** Follows the state of one of the open document's parts. */
export function usePart<State extends object, Value = State>(
  Part: new (doc: OpenDocument) => Store<State>,
  select?: (state: State) => Value,
): Value {
  return useStore(useDoc().part(Part), select);
}

/** A plain value that may be worked out from any state at all. */
export function useDerived<Value>(derive: (editor: Editor) => Value): Value {
  const editor = useEditor();
  return useSyncExternalStore(editor.subscribeToAll, () => derive(editor));
}

export function useOption<Value>(option: Option<Value>): [Value, (value: Value) => void] {
  const { options } = useDoc();
  return [useStore(options, () => options.get(option)), (value) => options.choose(option, value)];
}
