/** A precedence graph as a picture that stands alone. */
import { arrowPath, extentOf, NODE_HEIGHT, placeOf, type Layout } from '../../oracle/layout.ts';
import type { Picture } from '../../oracle/picture.ts';
import { escapeXml } from '../xml.ts';

const STROKES = { derived: '#586271', own: '#1a62c5', choice: '#1a62c5' };

export function writeSvg({ nodes, arrows }: Picture, layout: Layout): string {
  const [left, top, width, height] = extentOf(layout, nodes);
  const heads = Object.entries(STROKES).map(
    ([kind, colour]) =>
      `<marker id="${kind}" viewBox="0 -5 10 10" refX="9" markerUnits="userSpaceOnUse" markerWidth="9" markerHeight="9" orient="auto"><path d="M0,-4.5L10,0L0,4.5z" fill="${colour}"/></marker>`,
  );
  const lines = arrows.map(({ from, to, kind, redundant }) => {
    const style = `stroke="${STROKES[kind]}"${kind === 'choice' ? ' stroke-dasharray="5 4"' : ''}${redundant ? ' opacity="0.3"' : ''}`;
    return `<path d="${arrowPath(layout, from, to)}" fill="none" ${style} marker-end="url(#${kind})"/>`;
  });
  const boxes = nodes.map((node) => {
    const [x, y] = placeOf(layout, node.id);
    const box = `<rect x="${x - node.width / 2}" y="${y - NODE_HEIGHT / 2}" width="${node.width}" height="${NODE_HEIGHT}" rx="6" fill="#fff" stroke="#586271"/>`;
    return `<g><title>${escapeXml(node.tasks.join(' + '))}</title>${box}<text x="${x}" y="${y + 4}">${escapeXml(node.label)}</text></g>`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${left} ${top} ${width} ${height}" width="${width}" height="${height}" font-family="sans-serif" font-size="12" text-anchor="middle">`,
    `<defs>${heads.join('')}</defs>`,
    `<rect x="${left}" y="${top}" width="${width}" height="${height}" fill="#fff"/>`,
    ...lines,
    ...boxes,
    '</svg>\n',
  ].join('\n');
}
