/** `cde check`: the critics' findings. */
import { findingsOf } from '../../core/analysis/check.ts';
import { rounded } from '../../core/design/units.ts';
import { massKg } from '../../core/factory/lookup.ts';
import type { CommonOptions, Report } from './command.ts';
import { loadDesign } from './load-design.ts';

export async function check(file: string, options: CommonOptions): Promise<Report> {
  const { design, factory, built } = await loadDesign(file, options);
  const findings = findingsOf(design, factory, built).map(({ rule, severity, part, features, message }) => ({
    rule,
    severity,
    part,
    features,
    message,
  }));
  const parts = built.parts.map(({ model, material }, p) => ({
    id: model.id,
    volume: rounded(model.volumeMm3, 3),
    mass: material && rounded(massKg(material, model.volumeMm3), 6),
    bounds: model.bounds,
    features: design.parts[p].features.flatMap(({ id, type }) => {
      const { shape, thread, source } = model.features.find((feature) => feature.id === id) ?? {};
      const own = shape?.form === 'round' && source === id;
      return shape
        ? {
            id,
            type,
            diameter: own ? rounded(2 * shape.radius, 6) : undefined,
            thread: own ? thread?.name : undefined,
          }
        : [];
    }),
  }));
  const tally = (severity: string): number =>
    findings.filter((finding) => finding.severity === severity).length;
  return {
    json: { parts, findings },
    lines: [
      ...parts.map(
        ({ id, volume, features }) => `${id}: ${features.length} features, ${Math.round(volume)} mm³`,
      ),
      ...findings.map(
        ({ severity, rule, part, message }) => `${severity} [${rule}] ${part && `${part}: `}${message}`,
      ),
      `errors: ${tally('error')}, warnings: ${tally('warning')}`,
    ],
    sound: tally('error') === 0,
  };
}
