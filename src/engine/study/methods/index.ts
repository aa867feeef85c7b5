import type { Run } from '../result';
import type { Method } from '../schema/method';
import type { Session } from '../session';
import { monteCarlo } from './monte-carlo';

/** Every way to propagate the variation. */
export const METHODS: Partial<Record<Method['type'], (session: Session) => Promise<Run>>> = {
  'monte-carlo': (session) => monteCarlo(session),
  auto: (session) => monteCarlo(session),
};
