import type { MeshOptions } from '../../field/discretise';
import type { FieldSolution } from '../../field/field-solution';
import type { SectionGeometry } from '../../field/geometry';
import { solveField } from '../../field/solve-field';
import type { ThreadJob } from '../threads/pool';

export const fieldJob: ThreadJob<MeshOptions, SectionGeometry, FieldSolution> = {
  name: 'field',
  start: (options) => (geometry) => solveField(geometry, options),
};
