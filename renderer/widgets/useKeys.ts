import { useEffect, useEffectEvent } from 'react';

/** Plain keys that act on a workspace, by their lower-case names. They are left alone while a field has the focus. */
export function useKeys(actions: Record<string, () => void>, active = true): void {
  const onKeyDown = useEffectEvent(
    ({ key, target, ctrlKey, metaKey, altKey, defaultPrevented }: KeyboardEvent) => {
      const typing =
        target instanceof Element && target.closest('input, select, textarea, dialog, [role=menu]');
      if (active && !typing && !ctrlKey && !metaKey && !altKey && !defaultPrevented)
        actions[key.toLowerCase()]?.();
    },
  );
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKeyDown(event);
    addEventListener('keydown', listener);
    return (): void => removeEventListener('keydown', listener);
  }, []);
}
