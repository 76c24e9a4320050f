/** As a ref: scrolls no further than it must to show the element. */
export function bringIntoSight(element: Element | null): void {
  element?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}
