import { CircleAlert, Info, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from './Button.tsx';
import { attempt, dismiss, useNotices, type Message } from './notices.ts';

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert };

interface Props {
  tone?: Message['tone'];
  children: ReactNode;
}

/** A message in its place, in a panel or a dialog. */
export function Notice({ tone = 'info', children }: Props): ReactNode {
  const Icon = ICONS[tone];
  return (
    <div className="notice" data-tone={tone} role={tone === 'error' ? 'alert' : undefined}>
      <Icon aria-hidden />
      <div>{children}</div>
    </div>
  );
}

function Toast({ message }: { message: Message }): ReactNode {
  const { text, tone, action } = message;
  function act(): void {
    dismiss(message);
    if (action) void attempt(action.run);
  }
  return (
    <Notice tone={tone}>
      <p>{text}</p>
      {action && <Button label={action.label} onClick={act} />}
      <Button label="Dismiss" icon={X} iconOnly onClick={() => dismiss(message)} />
    </Notice>
  );
}

/** The messages given to `notify`. */
export function Toasts(): ReactNode {
  const messages = useNotices((state) => state.messages);
  return (
    <section className="toasts" aria-label="Messages" aria-live="polite">
      {messages.map((message) => (
        <Toast key={message.text} message={message} />
      ))}
    </section>
  );
}
