export { laneCount, laneNoun } from '../outputs/lane';
