import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";

export function Offer({
  icon: Icon,
  title,
  children,
  onChoose,
}: {
  icon: LucideIcon;
  title: string;
  children?: ReactNode;
  onChoose(): void;
}) {
  return (
    <button type="button" className="source-offer" title={title} onClick={onChoose}>
      <Icon aria-hidden />
      <span className="clipped">{title}</span>
      {children && <span className="faint">{children}</span>}
    </button>
  );
}
