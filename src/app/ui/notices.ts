import { create } from 'zustand';

export interface Message {
  text: string;
  /** Information fades; warnings and errors stay until they are dismissed. */
  tone: 'info' | 'warning' | 'error';
  action?: { label: string; run: () => unknown };
}

const MOST_SHOWN = 3;
const INFO_MILLISECONDS = 8000;

export const useNotices = create<{ messages: Message[] }>(() => ({ messages: [] }));

export function dismiss({ text }: Pick<Message, 'text'>): void {
  useNotices.setState(({ messages }) => ({ messages: messages.filter((m) => m.text !== text) }));
}

export function notify(
  text: string,
  tone: Message['tone'] = 'info',
  action?: Message['action'],
): void {
  const message = { text, tone, action };
  useNotices.setState(({ messages }) => ({
    messages: [...messages.filter((other) => other.text !== text), message].slice(-MOST_SHOWN),
  }));
  if (tone === 'info') setTimeout(() => dismiss(message), INFO_MILLISECONDS);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs something for the user, and shows why if it fails. Being cancelled is not a failure. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    if (!(error instanceof Error && error.name === 'AbortError')) notify(messageOf(error), 'error');
  }
}
