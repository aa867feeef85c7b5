import { resolve } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { composeStudy } from '../../../engine/board/compose';
import { type LayerCount, typicalStackup } from '../../../engine/board/default-stackup';
import { emptyDesign } from '../../../engine/board/empty-design';
import type { BoardStackup } from '../../../engine/board/layout/board-stackup';
import { addPairStudy } from '../../../engine/board/layout/pair-study';
import { surveyBoard } from '../../../engine/board/layout/survey';
import { guessTarget } from '../../../engine/board/layout/targets';
import { BUILT_IN_LIBRARIES, type Fabricator } from '../../../engine/board/libraries';
import { applyFabricator } from '../../../engine/board/tolerances';
import { findPair } from '../../../engine/formats/kicad/pairs';
import { type KicadBoard, readKicadBoard } from '../../../engine/formats/kicad/read-board';
import { InputError, within } from '../../../engine/problems';
import { formatNumber } from '../../../engine/units/format';
import { readInputFile } from '../../files/disk-files';
import { writeWholeFile } from '../../files/write-whole';
import { outputFile, share } from '../options';
import { print } from '../terminal';

interface ImportOptions {
  pair: string;
  out: string;
  fabricator: string;
  target?: number;
  tolerance?: number;
  typicalStackup?: boolean;
}

function ohms(text: string): number {
  const value = Number(text.replace(/\s*(ohms?|Ω)$/, ''));
  if (value > 0 && value < 1e4) return value;
  throw new InvalidArgumentError('It must be an impedance in ohms, such as 85.');
}

function standIn({ file, copper }: KicadBoard, fabricator: Fabricator, isAllowed: boolean | undefined): BoardStackup {
  const isTypical = [4, 6, 8].includes(copper.length);
  if (!isAllowed || !isTypical) {
    const other = isTypical ? ', or add --typical-stackup to assume one' : '';
    throw new InputError({
      file,
      cause: `the board has no stack-up; fill in Physical Stackup in KiCad's Board Setup${other}`,
    });
  }
  const design = { ...emptyDesign(''), stackup: typicalStackup(copper.length as LayerCount) };
  for (const layer of design.stackup) if (layer.kind === 'copper') layer.role = 'signal';
  applyFabricator(design, fabricator);
  const assumption = `The file has no stack-up. A typical one is assumed, with the tolerances of the preset "${fabricator.name}": the impedance may be far off.`;
  return { ...design, assumptions: [assumption] };
}

function importPair(path: string, options: ImportOptions): void {
  if (resolve(options.out) === resolve(path))
    throw new InputError({ file: path, cause: '--out would overwrite the board' });
  const board = readKicadBoard(readInputFile(path), path);
  const fabricator = BUILT_IN_LIBRARIES.fabricators.find(({ name }) => name === options.fabricator) as Fabricator;
  const survey = surveyBoard(board, { pairs: [findPair(board, options.pair)], fabricator });
  const { stackup, variables, assumptions } = survey.stackup ?? standIn(board, fabricator, options.typicalStackup);
  const [pair] = survey.pairs;
  const guessed = guessTarget(pair.name);
  const target = { impedance: options.target ?? guessed.impedance, tolerance: options.tolerance ?? guessed.tolerance };
  const origin = options.target
    ? 'as given'
    : guessed.guess
      ? `guessed from the name (${guessed.guess})`
      : 'a default: the name suggests none';
  const aim = `The target, ${formatNumber(target.impedance)} Ω ±${formatNumber(100 * target.tolerance, 3)} %, is ${origin}.`;

  const design = { ...emptyDesign(pair.name), stackup, variables };
  const { id } = within({ file: path }, () =>
    addPairStudy(design, survey, pair, { target, assumptions: [...assumptions, aim] }),
  );
  const study = composeStudy(design, id);
  writeWholeFile(options.out, `${JSON.stringify(study, null, 2)}\n`);
  print(`Wrote ${options.out}: ${study.description?.replaceAll('\n', '\n- ')}`);
}

export function importCommand(command: Command): void {
  const presets = BUILT_IN_LIBRARIES.fabricators.map(({ name }) => name);
  command
    .description("write a study of one of a KiCad board's routed pairs")
    .argument('<board>', 'a .kicad_pcb file')
    .requiredOption('--pair <name>', 'a pair that "info" lists, or one of its nets')
    .requiredOption('--out <study>', 'the study file to write', outputFile)
    .option('--target <ohms>', 'the differential impedance wanted (default: guessed from the name)', ohms)
    .option('--tolerance <share>', 'how far it may be off, such as 10%', share)
    .addOption(new Option('--fabricator <preset>', 'whose tolerances to use').choices(presets).default(presets[0]))
    .option('--typical-stackup', 'assume a typical stack-up if the board has none')
    .action(importPair);
}
