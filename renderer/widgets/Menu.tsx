import { ChevronDown } from 'lucide-react';
import { ContextMenu, DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';

export interface MenuItem {
  label: string;
  hint?: string;
  disabled?: boolean;
  run: () => void;
}

function ContextItems({ items }: { items: () => MenuItem[] }): ReactNode {
  return (
    <ContextMenu.Group>
      {items().map((item) => (
        <ContextMenu.Item key={item.label} disabled={item.disabled} onSelect={item.run}>
          {item.label} <span className="muted">{item.hint}</span>
        </ContextMenu.Item>
      ))}
    </ContextMenu.Group>
  );
}

/** Gives its child a right-click menu, whose items are asked for as it opens. */
export function WithMenu({ items, children }: { items: () => MenuItem[]; children: ReactNode }): ReactNode {
  return (
    <ContextMenu.Root modal={false}>
      <ContextMenu.Trigger asChild>{children}</ContextMenu.Trigger>
      <ContextMenu.Portal>
        <ContextMenu.Content
          className="menu"
          collisionPadding={8}
          onCloseAutoFocus={(event) => document.activeElement?.matches('input') && event.preventDefault()}
        >
          <ContextItems items={items} />
        </ContextMenu.Content>
      </ContextMenu.Portal>
    </ContextMenu.Root>
  );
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
