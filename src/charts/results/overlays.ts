import type { Layer } from '../plot/layers';
import type { Distribution } from './distribution';
import { bestLawOverlay } from './fitted-laws';
import type { OutputView } from './output-view';

/** Layers go in the units of `view.axis`: pass linear values through `view.show`. Give none where one does not apply. */
export interface DistributionOverlay {
  /** The y axis is each bin's share, so a density is drawn times the bins' width. */
  onHistogram?(distribution: Distribution, edges: Float64Array): Layer[];
  onCumulative?(distribution: Distribution): Layer[];
}

/** What features draw over every histogram and CDF, in the window and in reports. */
export const DISTRIBUTION_OVERLAYS: readonly DistributionOverlay[] = [bestLawOverlay];

/** What they draw over every chart of bands. */
export const BAND_OVERLAYS: readonly ((view: OutputView) => Layer[])[] = [];
