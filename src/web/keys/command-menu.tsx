import { Check, ChevronRight } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import type { ComponentProps } from "react";
import type { Pixel } from "../stage/geometry/projection.ts";
import { useKeys } from "./context.ts";
import "./command-menu.css";

/** The names of commands. Those that are `under` one title make a submenu, unless they are alone in the menu. */
export type Sections = readonly (readonly string[])[];

/** A Menubar has parts of the same shape. */
export type MenuParts = Pick<
  typeof DropdownMenu,
  "Group" | "Item" | "CheckboxItem" | "Portal" | "Sub" | "SubTrigger" | "SubContent"
>;

function Item({ name, parts }: { name: string; parts: MenuParts }) {
  const { keymap, run, isOn } = useKeys();
  const key = keymap.useBindings((keys) => keys[name].at(0));
  const checked = isOn?.(name);
  const Line = checked === undefined ? parts.Item : parts.CheckboxItem;
  return (
    <Line {...(checked !== undefined && { checked })} onSelect={() => run(name)}>
      {checked && <Check aria-hidden className="menu-tick" />}
      {keymap.commands[name].label}
      <span className="faint">{key}</span>
    </Line>
  );
}

export function MenuItems({ sections, parts = DropdownMenu }: { sections: Sections; parts?: MenuParts }) {
  const { commands } = useKeys().keymap;
  const { Group, Portal, Sub, SubTrigger, SubContent } = parts;
  const isFlat = new Set(sections.flat().map((name) => commands[name].under)).size === 1;

  function line(name: string, names: readonly string[]) {
    const { under } = commands[name];
    if (!under || isFlat) return <Item key={name} name={name} parts={parts} />;
    const members = names.filter((other) => commands[other].under === under);
    if (name !== members[0]) return null;
    return (
      <Sub key={name}>
        <SubTrigger>
          {under}
          <ChevronRight aria-hidden />
        </SubTrigger>
        <Portal>
          <SubContent className="popup command-menu" alignOffset={-5} collisionPadding={8}>
            <MenuItems sections={[members]} parts={parts} />
          </SubContent>
        </Portal>
      </Sub>
    );
  }

  return sections.map((names) => <Group key={names[0]}>{names.map((name) => line(name, names))}</Group>);
}

/** For a `DropdownMenu.Root`. */
export function MenuSheet({ sections, ...rest }: { sections: Sections } & ComponentProps<typeof DropdownMenu.Content>) {
  return (
    <DropdownMenu.Portal>
      <DropdownMenu.Content
        className="popup command-menu"
        align="start"
        collisionPadding={8}
        onContextMenu={(event) => event.preventDefault()}
        {...rest}
      >
        <MenuItems sections={sections} />
      </DropdownMenu.Content>
    </DropdownMenu.Portal>
  );
}

interface Props {
  label: string;
  /** In the window. */
  at: Pixel;
  sections: Sections;
  onClose(): void;
}

export function ContextMenu({ label, at, sections, onClose }: Props) {
  return (
    <DropdownMenu.Root open modal={false} onOpenChange={onClose}>
      <DropdownMenu.Trigger className="menu-anchor" aria-label={label} style={{ left: at.x, top: at.y }} />
      <MenuSheet sections={sections} side="right" />
    </DropdownMenu.Root>
  );
}
