/** `cde check`: the critics' findings. */
import { findingsOf } from '../../core/analysis/check.ts';
import { rounded } from '../../core/design/units.ts';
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
  const parts = built.parts.map(({ model }) => ({
    id: model.id,
    volume: rounded(model.volumeMm3, 3),
    features: model.features.map(({ id, type, shape, thread }) => ({
      id,
      type,
      diameter: shape.form === 'round' ? rounded(2 * shape.radius, 6) : undefined,
      thread: thread?.name,
    })),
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
