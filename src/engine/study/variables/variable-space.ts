import type { NamedVariable } from '../expression/scope';

export interface StudyVariable extends NamedVariable {
  /** In plain words, such as "truncated normal". */
  description: string;
  mean: number;
  std: number;
}

/** The joint distribution of a study's variables. */
export interface VariableSpace {
  readonly variables: readonly StudyVariable[];
  /** Turns independent uniform numbers in (0, 1), one for each variable, into the variables' SI values. */
  fromUniform(uniform: Float64Array, values: Float64Array): void;
}
