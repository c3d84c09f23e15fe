import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import { Command } from "commander";
import { TakeupError } from "../../errors.ts";
import type { Password } from "../../store/password.ts";
import { withLibrary } from "./library/with-library.ts";

const HELP = `
It asks for the present one, if there is one, and then for the new one. From a pipe, it reads each as a line.
Commands that call the server take it from TAKEUP_PASSWORD.`;

/** Never from the command line, which other users can see. */
async function change(password: Password, isRemoved: boolean): Promise<void> {
  const { isTTY } = process.stdin;
  const noEcho = new Writable({ write: (_text, _encoding, done) => done() });
  const reader = createInterface({ input: process.stdin, output: noEcho, terminal: isTTY });
  const lines = reader[Symbol.asyncIterator]();
  async function ask(question: string): Promise<string> {
    if (isTTY) process.stderr.write(`${question}: `);
    const { value } = await lines.next();
    if (isTTY) process.stderr.write("\n");
    if (value) return value;
    throw new TakeupError(`${question}: none was given, so nothing is changed.`, { wrongCall: true });
  }
  try {
    const old = password.isSet ? await ask("The present password") : undefined;
    const next = isRemoved ? "" : await ask("The new password");
    if (isTTY && !isRemoved && next !== (await ask("Once more"))) throw new TakeupError("The two are not the same.");
    await password.change(old, next);
  } finally {
    reader.close();
  }
}

export function passwordCommand(): Command {
  return new Command("password")
    .description("Set the password that guards the recorder's settings and buttons")
    .option("--remove", "ask for none any more")
    .addHelpText("after", HELP)
    .action(async ({ remove = false }: { remove?: boolean }) => {
      await withLibrary(({ password }) => change(password, remove));
      console.log(remove ? "No password is needed." : "The password is set.");
    });
}
