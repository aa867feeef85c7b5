import { type ReactNode, useState } from 'react';
import type { Conversion } from '../../engine/formats/convert';
import type { NumberFormat } from '../../engine/formats/touchstone/option-line';
import type { ParameterKind } from '../../engine/formats/touchstone/touchstone';
import { LENGTH, RESISTANCE } from '../../engine/units/dimension';
import type { NamedBytes } from '../../main/api/contract';
import { api } from '../api';
import { Checkbox, Fields, QuantityInput, Select } from '../controls';
import { attempt, notify, runJob } from '../store';
import { ConfirmedDialog } from './confirmed-dialog';
import { type Contents, givenEnds } from './contents';

const ORIGINAL = { id: 'original', label: 'The files as they were imported' } as const;
const TOUCHSTONE = [
  { id: '1', label: 'Touchstone 1' },
  { id: '2.0', label: 'Touchstone 2.0' },
  { id: '2.1', label: 'Touchstone 2.1' },
] as const;
const RLGC = [
  { id: 'csv', label: 'RLGC table, CSV' },
  { id: 'xlsx', label: 'RLGC table, xlsx' },
  { id: 'sp', label: 'HSPICE W-element table' },
] as const;
const NUMBERS = [
  { id: 'RI', label: 'Real and imaginary' },
  { id: 'MA', label: 'Magnitude and angle' },
  { id: 'DB', label: 'dB and angle' },
] as const;
const KINDS = (['S', 'Y', 'Z', 'G', 'H'] as const).map((id) => ({ id, label: `${id}-parameters` }));
type Target = (typeof ORIGINAL | (typeof TOUCHSTONE)[number] | (typeof RLGC)[number])['id'];

function withinSet(path: string): string {
  return path.slice(path.indexOf('/') + 1);
}

function originals({ set }: Contents): Promise<NamedBytes[]> {
  return Promise.all(
    set.files.map(async ({ path, hash }) => ({ path: withinSet(path), bytes: await api.readFile({ hash }) })),
  );
}

function converted({ networks, lines }: Contents, target: Target, conversion: Conversion): Promise<NamedBytes[]> {
  const taken = new Set<string>();
  const files = [...networks, ...lines].map((source) => {
    const ports = conversion.ports?.length ?? (source.kind === 'rlgc' ? 2 * source.conductors : source.ports);
    const extension = conversion.version === '1' ? `s${ports}p` : conversion.version ? 'ts' : target;
    const plain = `${withinSet(source.file).replace(/\.[^.]*$/, '')}.${extension}`;
    const to = taken.has(plain) ? `${withinSet(source.file)}.${extension}` : plain;
    taken.add(to);
    return { from: source.file, to };
  });
  return runJob('Exporting data', 'convertFiles', { files, conversion });
}

export function ExportDialog({ contents, onClose }: { contents: Contents; onClose: () => void }): ReactNode {
  const hasLines = contents.lines.length > 0;
  const targets = [
    ...(hasLines ? RLGC : []),
    ...(hasLines || contents.networks.length > 0 ? TOUCHSTONE : []),
    ORIGINAL,
  ];
  const [target, setTarget] = useState<Target>(targets[0].id);
  const [reference, setReference] = useState(50);
  const [length, setLength] = useState(0.1);
  const [format, setFormat] = useState<NumberFormat>('RI');
  const [kind, setKind] = useState<ParameterKind>('S');
  const [pairs, setPairs] = useState(false);
  const [reorders, setReorders] = useState(false);
  const version = TOUCHSTONE.find(({ id }) => id === target)?.id;
  const isUniform = new Set(contents.networks.map(({ throughPaths }) => JSON.stringify(throughPaths))).size === 1;
  const ends = givenEnds(contents.set) ?? (isUniform ? contents.ends : undefined);
  const order = ends && [...ends.near, ...ends.far];

  async function save(): Promise<void> {
    const conversion = {
      reference,
      version,
      format,
      kind,
      mixedMode: pairs && version !== '1',
      ports: reorders ? order : undefined,
      length: hasLines && version ? length : undefined,
    };
    const files = await (target === 'original' ? originals(contents) : converted(contents, target, conversion));
    const place = await api.saveFiles(files);
    if (place) notify('good', 'Exported', [place]);
  }

  return (
    <ConfirmedDialog
      title={`Export ${contents.set.name}`}
      verb="Export"
      onConfirm={() => void attempt('Exporting', save)}
      onClose={onClose}
    >
      <Fields>
        <Select<Target> label="Format" value={target} options={targets} onChange={setTarget} />
        {version && <Select label="Parameters" value={kind} options={KINDS} onChange={setKind} />}
        {version && <Select label="Numbers" value={format} options={NUMBERS} onChange={setFormat} />}
        {version && (
          <QuantityInput label="Reference" dimension={RESISTANCE} above={0} value={reference} onChange={setReference} />
        )}
        {version && hasLines && (
          <QuantityInput label="Length" dimension={LENGTH} long above={0} value={length} onChange={setLength} />
        )}
      </Fields>
      {version && order && (
        <Checkbox label={`Near end first: ports ${order.join(', ')}`} value={reorders} onChange={setReorders} />
      )}
      {version && version !== '1' && (
        <Checkbox label="Mixed mode: pair the written ports 1 and 2, 3 and 4, …" value={pairs} onChange={setPairs} />
      )}
    </ConfirmedDialog>
  );
}
