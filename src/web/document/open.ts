import type { StoreApi } from "zustand";
import { api } from "../api.ts";
import { pause } from "../ui/pause.ts";
import { openDocument, whenSaved } from "./document.ts";
import { openOutbox } from "./outbox.ts";
import type { DocumentState } from "./state.ts";

export interface OpenDocument<Content> {
  document: StoreApi<DocumentState<Content>>;
  close(): void;
}

const RESEND_MS = 500;

/**
 * Gives the way to open the documents under a route. All who have one open share it. One that is closed with moves
 * unsent goes on sending, and is taken up again if it is opened meanwhile.
 */
export function documentOpener<Content>(route: string): (id: string) => Promise<OpenDocument<Content>> {
  const live = new Map<string, { opening: Promise<StoreApi<DocumentState<Content>>>; users: number }>();

  const load = (id: string) =>
    openDocument<Content>({
      call: (path, call) => api(`${route}/${id}/edits${path}`, call),
      outbox: openOutbox(localStorage, id),
      pause: () => pause(RESEND_MS),
    });

  return async (id) => {
    const shared = live.get(id) ?? { opening: load(id), users: 0 };
    live.set(id, shared);
    shared.users++;
    const document = await shared.opening.catch((error) => {
      live.delete(id);
      throw error;
    });
    return {
      document,
      close() {
        document.getState().propose();
        void whenSaved(document).then(() => --shared.users === 0 && live.delete(id));
      },
    };
  };
}
