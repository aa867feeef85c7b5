import { checkHeader } from '../projects/format';
import { canLoadSqlite } from '../projects/sqlite';
import { pinnedNode, rerunOn } from '../server/pinned-node';

/** Where this Node is too old for projects, runs the same command on the pinned one. True if it did. */
export async function handedToPinnedNode(project: string | undefined): Promise<boolean> {
  if (project) checkHeader(project);
  const node = canLoadSqlite() ? undefined : pinnedNode();
  if (node) process.exitCode = await rerunOn(node);
  return node !== undefined;
}
