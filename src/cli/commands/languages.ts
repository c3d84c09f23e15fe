import { Command } from "commander";
import type { LanguageList } from "../../store/records.ts";
import { table } from "../table.ts";
import { type JsonFlag, print, subcommand } from "./library/with-library.ts";

const EXAMPLES = `
Examples:
  takeup languages template -o takeup.pot    every text, to translate
  takeup languages template ru -o ru.po      the same with the Russian filled in, to reword`;

async function openLanguages() {
  const { defaultHome, Home } = await import("../../store/home.ts");
  return new (await import("../../store/languages.ts")).Languages(new Home(defaultHome()).path);
}

function describeLanguages({ folder, texts, languages }: LanguageList): string {
  const rows = languages.map(({ code, name, translated, failure }) => [
    code,
    name,
    failure ? [failure.message, failure.cure].join(" ") : `${translated} of ${texts} texts`,
  ]);
  return `${table(rows)}\nYour own packs go into ${folder}`;
}

function listCommand(): Command {
  return subcommand("list", "List the languages, and say what is wrong with a pack").action(async (flags: JsonFlag) => {
    print(flags, await (await openLanguages()).list(), describeLanguages);
  });
}

function templateCommand(): Command {
  return new Command("template")
    .description("Write every text of the page as a gettext PO file")
    .argument("[language]", "a code such as ru, whose translations are filled in")
    .option("-o, --output <file>", "instead of standard output")
    .option("--force", "replace the file if it exists")
    .action(async (language: string | undefined, { output, force = false }: { output?: string; force?: boolean }) => {
      const { text } = await (await openLanguages()).template(language);
      if (!output) return console.log(text);
      const { withOutputs } = await import("../../media/outputs.ts");
      await withOutputs({ inputs: [], force }, async (outputs) => outputs.write(await outputs.reserve(output), text));
    });
}

export function languagesCommand(): Command {
  const command = new Command("languages")
    .description("List the page's languages, and write the template for a translation")
    .addHelpText("after", EXAMPLES)
    .exitOverride();
  for (const create of [listCommand, templateCommand]) command.addCommand(create().copyInheritedSettings(command));
  return command;
}
