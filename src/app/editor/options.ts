import { Store } from '../state/store.ts';
import type { Source } from './source.ts';

/** A control's value that is no part of the document, such as the size of the brush. */
export interface Option<Value> {
  initial: (source: Source) => Value;
  /** It is carried over to the next document. */
  lasting?: boolean;
}

export function lastingOption<Value>(value: Value): Option<Value> {
  return { initial: () => value, lasting: true };
}

/** The options that have been set while a document is open. */
export class Options extends Store<{ values: ReadonlyMap<Option<unknown>, unknown> }> {
  readonly #source: Source;
  /** Each is made once, as a component that follows an option must get the same value each time. */
  readonly #initials = new Map<Option<unknown>, unknown>();

  constructor(source: Source, earlier?: Options) {
    super({
      values: new Map([...(earlier?.state.values ?? [])].filter(([{ lasting }]) => lasting)),
    });
    this.#source = source;
  }

  get<Value>(option: Option<Value>): Value {
    const { values } = this.state;
    if (!this.#initials.has(option)) this.#initials.set(option, option.initial(this.#source));
    return (values.has(option) ? values : this.#initials).get(option) as Value;
  }

  choose<Value>(option: Option<Value>, value: Value): void {
    this.set({ values: new Map(this.state.values).set(option, value) });
  }
}
