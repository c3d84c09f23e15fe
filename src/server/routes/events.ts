import type { ServerEvent } from "../api.ts";
import type { Routes } from "../context.ts";
import { sendEvents } from "../event-stream.ts";
import { bytes } from "../schemas.ts";

export const eventRoutes: Routes = async (app, { changes }) => {
  const schema = {
    summary: "News of jobs and of the library, and orders for a project's transport",
    response: bytes(
      "text/event-stream",
      'Messages of `{"type": "job", "job": …}`, `{"type": "library"}` and `{"type": "transport", …}`',
    ),
  };
  app.get("/events", { schema, exposeHeadRoute: false }, (_, reply) =>
    sendEvents<ServerEvent>(reply, ({ send }) => changes.listen(send)),
  );
};
