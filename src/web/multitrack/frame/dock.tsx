import { Tabs } from "radix-ui";
import { useSettings } from "../settings.ts";
import type { Panel } from "./places.ts";
import "../../ui/tabs.css";

interface Props {
  label: string;
  className: string;
  panels: Panel[];
  setting: "sidePanel" | "bottomPanel";
}

/** Panels under tabs. A click on the open one's tab folds it away. */
export function Dock({ label, className, panels, setting }: Props) {
  const chosen = useSettings((settings) => settings[setting]);
  const open = panels.find(({ id }) => id === chosen);
  if (panels.length === 0) return null;
  return (
    <Tabs.Root
      className={`tabs dock ${className}`}
      value={open?.id ?? ""}
      data-open={open && ""}
      activationMode="manual"
    >
      <Tabs.List aria-label={label}>
        {panels.map(({ id, title }) => (
          <Tabs.Trigger
            key={id}
            value={id}
            onClick={() => useSettings.setState({ [setting]: id === open?.id ? null : id })}
          >
            {title}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      {panels.map(({ id, component: Content }) => (
        <Tabs.Content key={id} value={id}>
          <Content />
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
