import { channelOutputs } from '../crosstalk/channel-outputs';
import { eyeOutputs } from './eye';
import { impedanceOutputs } from './impedance';
import { lineParameterOutputs } from './line-parameter';
import { nyquistOutputs } from './nyquist';
import type { OutputKind } from './output-kind';
import { pulseOutputs } from './pulse';
import { scatteringOutputs } from './scattering';
import { skewOutputs } from './skew';
import { tdrOutputs } from './tdr';
import { terminalOutputs } from './terminal';

/** Every family of outputs. `output-names.ts` lists their names for the user. */
export const OUTPUT_KINDS: readonly OutputKind[] = [
  scatteringOutputs,
  channelOutputs,
  terminalOutputs,
  tdrOutputs,
  pulseOutputs,
  eyeOutputs,
  nyquistOutputs,
  skewOutputs,
  impedanceOutputs,
  lineParameterOutputs,
];
