import { Popover } from "radix-ui";
import type { ReactNode } from "react";
import { useFullScreenElement } from "./full-screen.ts";
import "./popup.css";

interface Props extends Popover.PopoverProps {
  label: string;
  /** The button that opens it. */
  trigger: ReactNode;
  side?: Popover.PopoverContentProps["side"];
}

export function Popup({ label, trigger, side, children, ...root }: Props) {
  const container = useFullScreenElement();
  return (
    <Popover.Root {...root}>
      <Popover.Trigger asChild>{trigger}</Popover.Trigger>
      <Popover.Portal container={container}>
        <Popover.Content
          className="popup popup-sheet"
          aria-label={label}
          side={side}
          align="end"
          sideOffset={4}
          collisionPadding={8}
        >
          {children}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

/** A line in a popup that does something and closes it. */
export function PopupChoice({ title, about, onChoose }: { title: string; about?: string; onChoose(): void }) {
  return (
    <Popover.Close className="quiet popup-choice grow" onClick={onChoose}>
      <span>{title}</span>
      {about && <span className="faint">{about}</span>}
    </Popover.Close>
  );
}
