import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../formats/wording.ts';
import { useDocState } from '../editor/hooks.ts';
import { freshResult } from '../editor/result.ts';
import { Button } from '../ui/Button.tsx';
import { useCurrentView } from './views.ts';

function revealWarnings(): void {
  const warnings = document.querySelector<HTMLElement>('.fit-warnings');
  warnings?.closest('details')?.setAttribute('open', '');
  warnings?.scrollIntoView({ block: 'nearest' });
  warnings?.focus({ preventScroll: true });
}

/** Points to the fit's warnings, which on a small screen lie below the inspector's fold. */
export function WarningsButton(): ReactNode {
  const count = useDocState((state) => freshResult(state)?.warnings.length ?? 0);
  const { predictedAt } = useCurrentView();
  if (count === 0 || predictedAt) return null;
  return (
    <span className="status-item" data-warning>
      <Button
        label={counted(count, 'warning')}
        icon={TriangleAlert}
        variant="quiet"
        onClick={revealWarnings}
      />
    </span>
  );
}
