import { Component, Suspense, type ReactNode } from 'react';
import { messageOf } from '../state/errors.ts';
import { Notice } from './Notice.tsx';

/** Holds a part that loads on demand. Should it fail, the rest of the app and the work remain. */
export class Boundary extends Component<{ children: ReactNode }, { failure: string | null }> {
  override state = { failure: null };

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    const { failure } = this.state;
    if (failure === null) return <Suspense>{this.props.children}</Suspense>;
    return (
      <Notice tone="error">
        This part could not be shown ({failure}). Save the project and reload the page.
      </Notice>
    );
  }
}
