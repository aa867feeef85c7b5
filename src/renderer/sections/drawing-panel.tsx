import { ZoomIn, ZoomOut } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { SectionDimension } from '../../engine/board/section/dimensions';
import { drivesOf } from '../../engine/board/section/drives';
import type { SectionView } from '../../engine/board/section/section-view';
import { countConductors } from '../../engine/field/geometry';
import { Checkbox, IconButton, Select } from '../controls';
import { Sized } from '../drawing/sized';
import { usePreferences } from './preferences';
import type { Solution } from './readouts';
import { SectionDrawing } from './section-drawing';
import styles from './sections.module.css';

interface DrawingPanelProps {
  view: SectionView;
  dimensions: readonly SectionDimension[];
  solution?: Solution;
  fault?: string;
  onAlong: (along: number) => void;
}

const ZOOM_STEP = 1.5;

export function DrawingPanel({ view, dimensions, solution, fault, onAlong }: DrawingPanelProps): ReactNode {
  const { drive, ghosts, snap } = usePreferences();
  const [zooms, setZooms] = useState(0);
  const drives = drivesOf(countConductors(view.geometry.traces), solution?.statics);
  const shown = drive === 'none' ? undefined : (drives.find(({ id }) => id === drive) ?? drives[0]);
  const options = [
    { id: 'none', label: 'No field' },
    ...drives.map(({ id, label }) => ({ id, label: `Field: ${label}` })),
  ];
  const along = view.options.along ?? 0;
  return (
    <section className={styles.card} aria-label="Drawing">
      <div className={styles.toolbar}>
        <div className={styles.drive}>
          <Select
            label="Field"
            hideLabel
            value={shown?.id ?? 'none'}
            options={options}
            onChange={(id) => usePreferences.setState({ drive: id })}
          />
        </div>
        <Checkbox
          label="Tolerance ghosts"
          value={ghosts}
          onChange={(value) => usePreferences.setState({ ghosts: value })}
        />
        <Checkbox label="Snap" value={snap} onChange={(value) => usePreferences.setState({ snap: value })} />
        {view.uniform ? (
          <span className={styles.advice}>Drag a dot or a trace.</span>
        ) : (
          <label className={styles.along}>
            Along the line
            <input
              type="range"
              min={0}
              max={1}
              step={0.01}
              value={along}
              onChange={(event) => onAlong(event.target.valueAsNumber)}
            />
            {Math.round(100 * along)} %
          </label>
        )}
        <IconButton label="Zoom out" icon={ZoomOut} isDisabled={zooms <= -3} onPress={() => setZooms(zooms - 1)} />
        <IconButton label="Zoom in" icon={ZoomIn} isDisabled={zooms >= 6} onPress={() => setZooms(zooms + 1)} />
      </div>
      <Sized className={styles.canvas}>
        {(size) => (
          <SectionDrawing
            view={view}
            dimensions={dimensions}
            size={size}
            zoom={ZOOM_STEP ** zooms}
            voltages={shown?.voltages}
            fault={fault}
          />
        )}
      </Sized>
    </section>
  );
}
