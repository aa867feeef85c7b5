// The yield of a 50 Ω microstrip against its drawn width.
import { runStudy } from 'sigmaline/engine';

for (const width of ['170 um', '190 um', '210 um']) {
  const result = await runStudy({
    format: 1,
    name: `Microstrip of ${width}`,
    variables: {
      w: { nominal: width, tolerance: '20 um' },
      h: { nominal: '100 um', tolerance: '10 %' },
    },
    sections: {
      trace: {
        planes: 'bottom',
        layers: [{ thickness: 'h', dk: 3.9 }],
        traces: [{ on: 1, x: 0, width: 'w', thickness: '18 um' }],
      },
    },
    specs: [{ output: 'trace.Z1', min: '47.5 ohm', max: '52.5 ohm' }],
  });
  const ohms = Number(result.outputs['trace.Z1'].nominal);
  console.log(`${width}: ${ohms.toFixed(1)} ohm, yield ${result.yield?.value.toFixed(3)}`);
}
