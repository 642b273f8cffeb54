import type { ReactNode } from 'react';
import { withoutFlags } from '../../formats/wording.ts';
import { useDocState } from '../editor/hooks.ts';
import { freshnessOf } from '../editor/result.ts';
import { Button, type ButtonProps } from '../ui/Button.tsx';
import { Notice } from '../ui/Notice.tsx';

export interface RemediedWarning {
  text: string;
  remedies: Pick<ButtonProps, 'label' | 'onClick'>[];
}

export function FitWarnings({ warnings }: { warnings: (string | RemediedWarning)[] }): ReactNode {
  const isStale = useDocState(freshnessOf) === 'stale';
  if (warnings.length === 0) return null;
  return (
    <div className="fit-warnings stack" role="group" aria-label="Warnings" tabIndex={-1}>
      {warnings
        .map((warning) => (typeof warning === 'string' ? { text: warning, remedies: [] } : warning))
        .map(({ text, remedies }) => (
          <Notice key={text} tone="warning">
            {withoutFlags(text)}
            {remedies.length > 0 && (
              <div className="remedies">
                {remedies.map((remedy) => (
                  <Button key={remedy.label} disabled={isStale} {...remedy} />
                ))}
              </div>
            )}
          </Notice>
        ))}
    </div>
  );
}
