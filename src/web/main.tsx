import "./ui/theme.css";
import { QueryClientProvider } from "@tanstack/react-query";
import { createRoot } from "react-dom/client";
import { ENGLISH, locale } from "./language/chosen.ts";
import { App } from "./shell/app.tsx";
import { keepQueriesFresh, queries } from "./shell/queries.ts";

document.documentElement.lang = locale ?? ENGLISH;
keepQueriesFresh();
createRoot(document.getElementById("app") as HTMLElement).render(
  <QueryClientProvider client={queries}>
    <App />
  </QueryClientProvider>,
);
