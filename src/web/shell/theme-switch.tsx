import { Moon, Sun } from "lucide-react";
import { useLayoutEffect, useSyncExternalStore } from "react";
import { create } from "zustand";
import { persist } from "zustand/middleware";
import { IconButton } from "../ui/icon-button.tsx";

const SYSTEM_IS_DARK = matchMedia("(prefers-color-scheme: dark)");

/** The system's theme holds until one is chosen. */
const useChoice = create<{ chosen?: string }>()(persist(() => ({}), { name: "takeup.theme" }));

function systemTheme(): string {
  return SYSTEM_IS_DARK.matches ? "dark" : "light";
}

function onSystemTheme(listener: () => void): () => void {
  SYSTEM_IS_DARK.addEventListener("change", listener);
  return () => SYSTEM_IS_DARK.removeEventListener("change", listener);
}

export function ThemeSwitch() {
  const system = useSyncExternalStore(onSystemTheme, systemTheme);
  const theme = useChoice(({ chosen }) => chosen) ?? system;
  const other = theme === "dark" ? "light" : "dark";
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
  }, [theme]);
  return (
    <IconButton
      icon={theme === "dark" ? Sun : Moon}
      label={other === "dark" ? "Switch to the dark theme" : "Switch to the light theme"}
      onClick={() => useChoice.setState({ chosen: other })}
    />
  );
}
