import { channelOutputs } from '../crosstalk/channel-outputs';
import { impedanceOutputs } from './impedance';
import { lineParameterOutputs } from './line-parameter';
import type { OutputKind } from './output-kind';
import { scatteringOutputs } from './scattering';
import { tdrOutputs } from './tdr';
import { terminalOutputs } from './terminal';

/** Every family of outputs. `output-names.ts` lists their names for the user. */
export const OUTPUT_KINDS: readonly OutputKind[] = [
  scatteringOutputs,
  channelOutputs,
  terminalOutputs,
  tdrOutputs,
  impedanceOutputs,
  lineParameterOutputs,
];
