import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';

interface Props {
  title: string;
  /** Starts folded away. */
  folded?: boolean;
  children: ReactNode;
}

/** A titled part of the inspector that can be folded. */
export function Section({ title, folded, children }: Props): ReactNode {
  return (
    <details className="section" open={!folded}>
      <summary>
        {title}
        <ChevronRight aria-hidden />
      </summary>
      <div className="stack">{children}</div>
    </details>
  );
}
