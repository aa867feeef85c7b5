import type { BoardStudy, Design } from '../../engine/board/design';
import { freeName, newId } from '../../engine/board/names';
import type { Sweep } from '../../engine/study/schema/study';
import { currentDesign, edit, select, useProject, useSettings } from '../store';

export const USUAL_SWEEP: Sweep = { start: '100 MHz', stop: '20 GHz', points: 200 };

export function conductorsOfSection(design: Design, name: string): number {
  return design.sections[name]?.traces.filter(({ ground }) => !ground).length ?? 0;
}

export function usualLineLength(): string {
  return useSettings.getState().lengthUnit === 'mil' ? '4 in' : '100 mm';
}

/** A line of the section, with the outputs that most people look at first. */
function startingWith(design: Design, section: string): Partial<BoardStudy> {
  const isPaired = conductorsOfSection(design, section) % 2 === 0;
  const conductors = conductorsOfSection(design, section);
  const through = conductors / (isPaired ? 2 : 1) + 1;
  const ports = through > 9 ? `${through}_1` : `${through}1`;
  return {
    link: [{ type: 'line', section, length: usualLineLength() }],
    frequencies: USUAL_SWEEP,
    outputs: isPaired ? [`SDD${ports}`, 'SDD11', `${section}.Zdiff1`] : [`S${ports}`, 'S11', `${section}.Z1`],
  };
}

/** Starts from the section in view, or else the board's first. */
export function newStudy(): void {
  const design = currentDesign();
  const { selection } = useProject.getState();
  const section = selection.kind === 'section' ? selection.name : Object.keys(design.sections).at(0);
  const taken = design.studies.map(({ name }) => name);
  const study = { id: newId(), name: freeName('Study', taken), ...(section && startingWith(design, section)) };
  edit('New study', (draft) => draft.studies.push(study));
  select({ kind: 'study', id: study.id });
}
