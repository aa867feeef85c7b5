import type { ComponentType } from 'react';
import { PlanView } from '../plan-view/plan-view';

export interface SectionTab {
  id: string;
  label: string;
  View: ComponentType<{ name: string }>;
}

/** The tabs that follow a section's own. */
export const SECTION_TABS: readonly SectionTab[] = [{ id: 'plan', label: 'Plan view', View: PlanView }];
