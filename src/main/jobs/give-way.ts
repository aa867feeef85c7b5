import { readdirSync } from 'node:fs';
import { constants, getPriority, setPriority } from 'node:os';

/** On Linux a priority is a thread's own, and the compiler's and collector's threads have started already. */
function ownThreads(): number[] {
  return process.platform === 'linux' ? readdirSync('/proc/self/task').map(Number) : [process.pid];
}

/** A job takes every core. Its worker threads start later, and so get this priority too. */
export function giveWayToWindow(): void {
  try {
    for (const id of ownThreads()) setPriority(id, Math.max(getPriority(id), constants.priority.PRIORITY_BELOW_NORMAL));
  } catch {
    // Where the system does not allow it, the window is only less smooth.
  }
}
