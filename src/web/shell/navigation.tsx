import { Link, useRoute } from "wouter";
import logo from "../icon.svg";
import { LanguageSwitch } from "../language/language-switch.tsx";
import { SCREENS, type Screen } from "./screens.ts";
import { ThemeSwitch } from "./theme-switch.tsx";
import "./navigation.css";

function Entry({ screen }: { screen: Screen }) {
  const { title, icon: Icon, path, useAddress = () => path, useCount = () => 0 } = screen;
  const [[isHere], [isBelow]] = [useRoute(path), useRoute(`${path}/:id`)];
  const address = useAddress();
  const count = useCount();
  if (!address) return null;
  return (
    <Link href={address} aria-current={isHere || isBelow ? "page" : undefined}>
      <Icon aria-hidden />
      {title}
      {count > 0 && <span className="navigation-count">{count}</span>}
    </Link>
  );
}

export function Navigation() {
  return (
    <nav className="navigation" aria-label="Screens">
      <img src={logo} alt="Takeup" />
      {SCREENS.map((screen) => (
        <Entry key={screen.path} screen={screen} />
      ))}
      <span className="grow" />
      <LanguageSwitch />
      <ThemeSwitch />
    </nav>
  );
}
