import type { NamedRegion } from '../../region/named-regions.ts';

export interface Selected {
  /** They do not overlap. */
  regions: NamedRegion[];
  /** What the user should know about them. */
  notes: string[];
}
