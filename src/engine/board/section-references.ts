import type { BoardStudy } from './design';

type Analysis = Pick<BoardStudy, 'link' | 'outputs' | 'specs'>;

/** `real(pair.R1_1)` falls into `real(`, `pair` and `.R1_1)`. */
const OWNED_OUTPUT = /^(\s*\w+\(\s*|)(.+)(\.[A-Za-z][^.]*)$/;

/** The section, or the named block, that an output such as `pair.Zdiff1` belongs to. */
export function ownerOfOutput(output: string): string | undefined {
  return OWNED_OUTPUT.exec(output)?.[2];
}

export function sectionsNamedBy({ link = [], outputs = [], specs = [] }: Analysis): Set<string> {
  const ofLines = link.map((block) => (block.type === 'line' ? block.section : undefined));
  const ofOutputs = [...outputs, ...specs.map(({ output }) => output)].map(ownerOfOutput);
  return new Set([...ofLines, ...ofOutputs].filter((name) => name !== undefined));
}

export function renameOutputOwners(study: Analysis, renamed: ReadonlyMap<string, string>): void {
  const rewritten = (output: string): string =>
    output.replace(OWNED_OUTPUT, (_, before, owner, after) => before + (renamed.get(owner) ?? owner) + after);
  if (study.outputs) study.outputs = study.outputs.map(rewritten);
  for (const spec of study.specs ?? []) spec.output = rewritten(spec.output);
}

export function renameSectionReferences(study: Analysis, renamed: ReadonlyMap<string, string>): void {
  renameOutputOwners(study, renamed);
  for (const block of study.link ?? []) {
    if (block.type === 'line' && block.section) block.section = renamed.get(block.section) ?? block.section;
  }
}
