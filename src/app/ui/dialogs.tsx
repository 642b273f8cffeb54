import { Fragment, type ReactNode } from 'react';
import { create } from 'zustand';

const useDialogs = create<{ open: { id: number; node: ReactNode }[] }>(() => ({ open: [] }));
let lastId = 0;

/** Shows the `Dialog` that `render` makes, and resolves with what it passes to `close`. */
export function showDialog<Answer = void>(
  render: (close: (answer?: Answer) => void) => ReactNode,
): Promise<Answer | undefined> {
  return new Promise((resolve) => {
    const id = ++lastId;
    const node = render((answer) => {
      useDialogs.setState(({ open }) => ({ open: open.filter((dialog) => dialog.id !== id) }));
      resolve(answer);
    });
    useDialogs.setState(({ open }) => ({ open: [...open, { id, node }] }));
  });
}

export function Dialogs(): ReactNode {
  const open = useDialogs((state) => state.open);
  return open.map(({ id, node }) => <Fragment key={id}>{node}</Fragment>);
}
