import type { ComponentType } from 'react';

export interface SectionTab {
  id: string;
  label: string;
  View: ComponentType<{ name: string }>;
}

/** The tabs that follow a section's own. */
export const SECTION_TABS: readonly SectionTab[] = [];
