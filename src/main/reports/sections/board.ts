import { linkSvg } from '../../../charts/results/link-svg';
import { factsTable, linkTable, variablesTable } from '../../../charts/results/run-tables';
import { textTable } from '../../../charts/results/text-table';
import { asWritten } from '../../../charts/results/written';
import type { Run } from '../../../engine/study/result';
import type { Termination } from '../../../engine/study/schema/study';
import type { LengthUnit } from '../../../engine/units/format';
import { CONTENT_WIDTH, headed, type ReportBlock, tableBlocks } from '../document';
import type { ReportSection } from './section';
import { quantityWriter, sectionTables, stackupTable } from './stackup-tables';

function crossSectionBlocks(run: Run, name: string, lengthUnit?: LengthUnit): ReportBlock[] {
  const section = run.study.sections?.[name];
  return section
    ? sectionTables(name, section, quantityWriter(run.study, run.result.variables, lengthUnit)).flatMap(tableBlocks)
    : [];
}

export const stackupSection: ReportSection = {
  title: 'Stack-up and cross-sections',
  blocks: ({ run, design, lengthUnit }) => [
    ...(design ? tableBlocks(stackupTable(design, run.result.variables, lengthUnit)) : []),
    ...Object.keys(run.study.sections ?? {}).flatMap((name) =>
      headed(3, `Section ${name}`, crossSectionBlocks(run, name, lengthUnit)),
    ),
  ],
};

function describeTermination(termination: Termination): string {
  const parts = Object.entries({ volts: 'V', r: 'Ω', l: 'H', c: 'F' }).flatMap(([key, unit]) => {
    const value = termination[key as keyof Termination];
    return value === undefined
      ? []
      : [`${key === 'volts' ? 'source' : key.toUpperCase()} ${asWritten(value, { unit })}`];
  });
  return parts.join(', ') || 'open';
}

export const linkSection: ReportSection = {
  title: 'Link',
  blocks: ({ run: { study, result }, lengthUnit }) => {
    const { link = [], near = [], far = [] } = study;
    if (link.length === 0) return [];
    const description = `From the near end: ${link.map(({ name, type }) => name ?? type).join(', ')}.`;
    const terminations = textTable(
      'Terminations',
      [...near.entries()],
      [
        { header: 'Conductor', cell: ([i]) => String(i + 1) },
        { header: 'Near end', cell: ([, termination]) => describeTermination(termination) },
        { header: 'Far end', cell: ([i]) => describeTermination(far[i] ?? {}) },
      ],
    );
    return [
      {
        kind: 'drawing',
        picture: { title: '', description, width: CONTENT_WIDTH, ...linkSvg(link, CONTENT_WIDTH, lengthUnit) },
      },
      ...[linkTable(result), terminations].flatMap(tableBlocks),
    ];
  },
};

export const tolerancesSection: ReportSection = {
  title: 'Tolerances',
  blocks: ({ run, lengthUnit }) => {
    const { correlations = [], define = {} } = run.study;
    const relations = factsTable('Definitions and correlations', [
      ...Object.entries(define).map(([name, value]) => [`${name} is`, String(value)] as const),
      ...correlations.map(([a, b, value]) => [`Correlation of ${a} and ${b}`, String(value)] as const),
    ]);
    return [variablesTable(run, lengthUnit), relations].flatMap(tableBlocks);
  },
};
