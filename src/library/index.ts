// `sigmaline/engine`. Whatever is exported here is public, and stays: see docs/library.md.
export { InputError, type Problem } from '../engine/problems';
export type { NominalSection as SectionResult } from '../engine/study/inspection/nominal-section';
export type { OutputResult, SpecResult, StudyResult, YieldEstimate } from '../engine/study/result';
export type { Study } from '../engine/study/schema/study';
export { VERSION } from '../engine/version';
export type { CheckResult, Progress, RunOptions, SectionOptions, StudyOptions } from './studies';
export { checkStudy, readStudy, runStudy, solveSection } from './studies';
export type { Network, ReadTouchstoneOptions, TouchstoneFile, WriteTouchstoneOptions } from './touchstone';
export { readTouchstone, writeTouchstone } from './touchstone';
