import type { ReactNode } from 'react';
import { Button } from '../ui/Button.tsx';

interface Props {
  /** What is under way, such as "scan". */
  task: string;
  progress: number;
  onCancel: () => void;
}

export function Working({ task, progress, onCancel }: Props): ReactNode {
  return (
    <div className="row working">
      <progress aria-label={`Progress of the ${task}`} value={progress} />
      <Button label="Cancel" aria-label={`Cancel the ${task}`} onClick={onCancel} />
    </div>
  );
}
