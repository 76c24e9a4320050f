/** For a drawing that d3 zooms: what is in the middle stays there as its panel changes size. */
import { select, zoomTransform, type ZoomBehavior } from 'd3';

/** Gives the function that stops it. */
export function keepCentred(svg: SVGSVGElement, zooming: ZoomBehavior<SVGSVGElement, unknown>): () => void {
  let [width, height] = [svg.clientWidth, svg.clientHeight];
  const observer = new ResizeObserver(() => {
    const [{ clientWidth, clientHeight }, { k }] = [svg, zoomTransform(svg)];
    if (clientWidth === 0) return;
    if (width > 0)
      zooming.translateBy(select(svg), (clientWidth - width) / 2 / k, (clientHeight - height) / 2 / k);
    [width, height] = [clientWidth, clientHeight];
  });
  observer.observe(svg);
  return () => observer.disconnect();
}
