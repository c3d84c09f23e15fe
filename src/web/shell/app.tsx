import { Unplug } from "lucide-react";
import { Link, Route, Switch, useLocation } from "wouter";
import { useStore } from "zustand";
import { LanguageNotice } from "../language/language-switch.tsx";
import { DropTarget } from "../library/drop-target.tsx";
import { ImportTray } from "../library/import-tray.tsx";
import { Boundary } from "./boundary.tsx";
import { connection } from "./events.ts";
import { Navigation } from "./navigation.tsx";
import { PasswordPrompt } from "./password-prompt.tsx";
import { SCREENS } from "./screens.ts";
import "./app.css";

function ConnectionNotice() {
  if (!useStore(connection, ({ isLost }) => isLost)) return null;
  return (
    <div className="connection-notice row" role="alert">
      <Unplug aria-hidden />
      <p>
        <strong>The connection to Takeup is lost.</strong> See that it is still running. Your edits are kept in this
        browser, and are saved when it is back.
      </p>
    </div>
  );
}

function Nowhere() {
  return (
    <div className="empty">
      <h1>There is nothing at this address</h1>
      <Link href="/">Go to the library</Link>
    </div>
  );
}

/** No `Suspense` lies around the screens: once it has shown its fallback, React holds the screen back for 300 ms. */
export function App() {
  const [address] = useLocation();
  return (
    <div className="app">
      <Navigation />
      <main>
        <ConnectionNotice />
        <LanguageNotice />
        <Boundary key={address}>
          <Switch>
            {SCREENS.map(({ path, component: Screen }) => (
              <Route key={path} path={path}>
                <Screen />
              </Route>
            ))}
            <Route component={Nowhere} />
          </Switch>
        </Boundary>
        <ImportTray />
        <DropTarget />
        <PasswordPrompt />
      </main>
    </div>
  );
}
