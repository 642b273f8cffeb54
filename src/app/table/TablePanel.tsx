import { SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import { useDocument } from '../store/document.ts';
import { Button } from '../ui/Button.tsx';
import { attempt } from '../ui/notices.ts';
import { Section } from '../ui/Section.tsx';

export function TablePanel(): ReactNode {
  const source = useDocument((state) => state.source);
  if (source?.kind !== 'table') return null;
  const { recipe } = source;
  return (
    <Section title="Table">
      <p className="hint">
        Draw on the heat map to leave cells out. They are then predicted, like missing ones.
      </p>
      {recipe && (
        <Button
          label="Reading and steps…"
          icon={SlidersHorizontal}
          onClick={() =>
            attempt(async () => (await import('./open-table.tsx')).editTable(source, recipe))
          }
        />
      )}
    </Section>
  );
}
