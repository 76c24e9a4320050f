import { ChevronDown } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';

export interface MenuItem {
  label: string;
  hint?: string;
  disabled?: boolean;
  run: () => void;
}

/** Not modal: the modal kind injects a style element, which the page's policy forbids. */
export function Menu({ label, groups }: { label: string; groups: MenuItem[][] }): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger className="quiet">
        {label} <ChevronDown />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="start" sideOffset={4} collisionPadding={8}>
          {groups
            .filter((items) => items.length > 0)
            .map((items) => (
              <DropdownMenu.Group key={items[0].label}>
                {items.map((item) => (
                  <DropdownMenu.Item key={item.label} disabled={item.disabled} onSelect={item.run}>
                    {item.label} <span className="muted">{item.hint}</span>
                  </DropdownMenu.Item>
                ))}
              </DropdownMenu.Group>
            ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
