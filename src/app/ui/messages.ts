import type { ReactNode } from 'react';
import { withoutFlags } from '../../formats/wording.ts';
import { messageOf } from '../state/errors.ts';
import { Store } from '../state/store.ts';

export interface Message {
  text: string;
  /** Information fades; warnings and errors stay until they are dismissed. */
  tone: 'info' | 'warning' | 'error';
  action?: { label: string; run: () => unknown };
}

const MOST_SHOWN = 3;
const INFO_MILLISECONDS = 8000;

interface MessagesState {
  toasts: Message[];
  dialogs: { id: number; node: ReactNode }[];
}

/** What the app is telling or asking the user. */
export class Messages extends Store<MessagesState> {
  #lastDialog = 0;

  constructor() {
    super({ toasts: [], dialogs: [] });
  }

  notify(said: string, tone: Message['tone'] = 'info', action?: Message['action']): void {
    const text = withoutFlags(said);
    const others = this.state.toasts.filter((other) => other.text !== text);
    this.set({ toasts: [...others, { text, tone, action }].slice(-MOST_SHOWN) });
    if (tone === 'info') setTimeout(() => this.dismiss(text), INFO_MILLISECONDS);
  }

  dismiss(text: string): void {
    this.set({ toasts: this.state.toasts.filter((other) => other.text !== withoutFlags(text)) });
  }

  /** Runs something for the user, and shows why if it fails. Being cancelled is not a failure. */
  async attempt(action: () => unknown): Promise<void> {
    try {
      await action();
    } catch (error) {
      if (!(error instanceof Error && error.name === 'AbortError'))
        this.notify(messageOf(error), 'error');
    }
  }

  /** Shows the `Dialog` that `render` makes, and resolves with what it passes to `close`. */
  showDialog<Answer = void>(
    render: (close: (answer?: Answer) => void) => ReactNode,
  ): Promise<Answer | undefined> {
    return new Promise((resolve) => {
      const id = ++this.#lastDialog;
      const node = render((answer) => {
        this.set({ dialogs: this.state.dialogs.filter((dialog) => dialog.id !== id) });
        resolve(answer);
      });
      this.set({ dialogs: [...this.state.dialogs, { id, node }] });
    });
  }
}
