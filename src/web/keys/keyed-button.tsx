import type { LucideIcon } from "lucide-react";
import type { ComponentProps } from "react";
import { IconButton } from "../ui/icon-button.tsx";
import { useKeys } from "./context.ts";

export interface KeyedButtonProps<Name> extends Omit<ComponentProps<"button">, "command"> {
  command: Name;
  /** Without one, the label is written out. */
  icon?: LucideIcon;
  label?: string;
}

/** A button that runs a command, and tells its key. */
export function KeyedButton<Name extends string>({
  command,
  icon,
  label: own,
  children,
  ...rest
}: KeyedButtonProps<Name>) {
  const { keymap, run } = useKeys();
  const hotkey = keymap.useBindings((keys) => keys[command].at(0));
  const label = own ?? keymap.commands[command].label;
  const onClick = () => run(command);
  if (icon) return <IconButton icon={icon} label={label} hotkey={hotkey} onClick={onClick} {...rest} />;
  return (
    <button type="button" title={hotkey ? `${label} (${hotkey})` : label} onClick={onClick} {...rest}>
      {children ?? label}
    </button>
  );
}
