import { type Design, designSchema } from './design';
import { expressionsIn, withNamesReplaced } from './expressions';
import { setAt } from './key-path';
import { renameSectionReferences } from './section-references';

function withKeysRenamed<T>(record: Record<string, T>, renamed: ReadonlyMap<string, string>): Record<string, T> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [renamed.get(key) ?? key, value]));
}

/** Renames variables and defined names, old to new, in place and wherever they are used. Their order stays. */
export function renameVariables(design: Design, renamed: ReadonlyMap<string, string>): void {
  for (const { path, text } of expressionsIn(designSchema, design))
    setAt(design, path, withNamesReplaced(text, renamed));
  design.variables = withKeysRenamed(design.variables, renamed);
  design.define = withKeysRenamed(design.define, renamed);
  design.correlations = design.correlations.map(([a, b, rho]) => [renamed.get(a) ?? a, renamed.get(b) ?? b, rho]);
}

/** Renames sections, old to new, in place, with the lines, outputs and specs that name them. */
export function renameSections(design: Design, renamed: ReadonlyMap<string, string>): void {
  design.sections = withKeysRenamed(design.sections, renamed);
  for (const study of design.studies) renameSectionReferences(study, renamed);
}
