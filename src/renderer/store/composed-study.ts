import { useMemo } from 'react';
import { composeStudy } from '../../engine/board/compose';
import type { Design } from '../../engine/board/design';
import type { Problem } from '../../engine/problems';
import type { Study } from '../../engine/study/schema/study';
import { problemsOf } from './notices';

/** The study as the engine takes it, or why it cannot be put together. Neither, if the design has no such study. */
export function useComposedStudy(
  design: Design,
  id: string | undefined,
): { study?: Study; problems?: readonly Problem[] } {
  return useMemo(() => {
    if (id === undefined || !design.studies.some((study) => study.id === id)) return {};
    try {
      return { study: composeStudy(design, id) };
    } catch (error) {
      return { problems: problemsOf(error) };
    }
  }, [design, id]);
}
