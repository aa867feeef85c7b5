import { InputError, type KeyPath } from '../problems';
import { suggestNearest } from './nearest-name';
import type { Study } from './schema/study';

/** The count of conductors of the section that `path` names. */
export function conductorsOfSection({ sections = {} }: Study, name: string, path?: KeyPath): number {
  if (Object.hasOwn(sections, name)) return sections[name].traces.filter((trace) => !trace.ground).length;
  throw new InputError({ path, cause: `there is no section "${name}".${suggestNearest(name, Object.keys(sections))}` });
}
