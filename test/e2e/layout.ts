/** What an eye would object to in the page's layout. */

/**
 * The controls that are off the screen, under something else or too small for their text. Runs in the page.
 * One that a scroll bar brings into sight is not off the screen; nor is one on a drawing, which can be panned.
 */
export function misplacedControls() {
  const root = [...document.querySelectorAll('dialog[open], [role=menu]')].at(-1) ?? document;
  const controls = root.querySelectorAll<HTMLElement>(
    'button, input, select, textarea, output, [role=treeitem], [role=menuitem]',
  );

  function faultOf(control: HTMLElement) {
    const box = control.getBoundingClientRect();
    if (box.width * box.height === 0 || !control.checkVisibility({ checkVisibilityCSS: true }))
      return undefined;
    let scrolls = false;
    for (let parent = control.parentElement; parent; parent = parent.parentElement) {
      const { overflowY, position } = getComputedStyle(parent);
      if (overflowY === 'visible') continue;
      const frame = parent.getBoundingClientRect();
      scrolls ||= overflowY === 'auto';
      if (box.left < frame.left - 1 || box.right > frame.right + 1)
        return overflowY === 'auto' && control.closest('table') ? undefined : 'is cut off at the side';
      if (box.top < frame.top - 1 || box.bottom > frame.bottom + 1) return scrolls ? undefined : 'is cut off';
      if (position === 'fixed') break;
    }
    const onTop = document.elementFromPoint(box.left + box.width / 2, box.top + box.height / 2);
    if (!onTop) return 'is off the screen';
    const isScrolledUnder = scrolls && onTop.closest('thead');
    if (!control.contains(onTop) && !onTop.contains(control) && !isScrolledUnder)
      return `is under ${onTop.outerHTML.slice(0, 80)}`;
    const spills = control.matches('button') && control.scrollWidth > control.clientWidth + 1;
    return spills ? 'is too narrow for its text' : undefined;
  }

  return [...controls].flatMap((control) => {
    const fault = faultOf(control);
    return fault ? `"${control.ariaLabel ?? control.textContent}" ${fault}` : [];
  });
}
