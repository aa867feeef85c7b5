import type { ReactNode } from 'react';
import { formatYield } from '../../charts/results/wording';
import type { RunSummary } from '../../main/api/contract';
import { Badge } from '../controls';
import { useIsStale } from '../store';

export function yieldText({ status, yield: estimate }: RunSummary): string {
  if (status !== 'done') return status;
  return estimate ? formatYield(estimate) : 'no specs';
}

export function StaleMark({ run }: { run: RunSummary }): ReactNode {
  const isStale = useIsStale(run);
  return (
    isStale && (
      <span title="The study or its files have changed since this run">
        <Badge tone="warn">stale</Badge>
      </span>
    )
  );
}

export function formatMoment(time: number): string {
  return new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}
