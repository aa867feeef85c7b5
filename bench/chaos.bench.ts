import { type Benchmark, costOfStudy } from './measure';
import thermal from './studies/thermal-microstrip.json';

export const figures: Benchmark = () => {
  const seconds = (method: object): number => costOfStudy({ ...thermal, method }).seconds;
  return [
    {
      what: "The loaded pair of Manfredi's paper by Galerkin's method, order 4",
      value: seconds({ type: 'galerkin', order: 4 }),
      unit: 's',
      aim: 'under 0.5',
    },
    { what: 'The same by regression, order 4', value: seconds({ type: 'regression', order: 4 }), unit: 's' },
    { what: 'The same with the method and order chosen', value: seconds({ type: 'auto' }), unit: 's' },
  ];
};
