import { useQuery } from "@tanstack/react-query";
import { Check, Languages } from "lucide-react";
import type { LanguageList } from "../../server/api.ts";
import { api, failureOf } from "../api.ts";
import { FailureNote } from "../ui/failure-note.tsx";
import { IconButton } from "../ui/icon-button.tsx";
import { Popup } from "../ui/popup.tsx";
import { chooseLanguage, ENGLISH, failure, locale } from "./chosen.ts";

const SHOWN = locale ?? ENGLISH;

function Choices() {
  const { data, error } = useQuery({ queryKey: ["languages"], queryFn: () => api<LanguageList>("/languages") });
  if (!data) return error && <FailureNote failure={failureOf(error)} />;
  return (
    <>
      {data.languages.map(({ code, name, translated, failure }) => (
        <div key={code}>
          <button
            type="button"
            className="quiet popup-choice"
            aria-current={code === SHOWN}
            disabled={!!failure}
            onClick={() => chooseLanguage(code)}
          >
            <span className="row" lang={code}>
              {name}
              {code === SHOWN && <Check aria-hidden />}
            </span>
            {code !== ENGLISH && !failure && <span className="faint">{`${translated} of ${data.texts} texts`}</span>}
          </button>
          <FailureNote failure={failure} />
        </div>
      ))}
      <p className="faint breaks">
        To add a language or reword one, fill in the template and save it in <code>{data.folder}</code> with the
        language's code as its name, such as de.po.
      </p>
      <a className="button" href={`/api/languages/${SHOWN}/template`} download>
        Download the template
      </a>
    </>
  );
}

export function LanguageSwitch() {
  return (
    <Popup label="Language" side="right" trigger={<IconButton icon={Languages} label="Language" />}>
      <Choices />
    </Popup>
  );
}

/** Why the page is in English, when another language was chosen. */
export function LanguageNotice() {
  return (
    <FailureNote failure={failure}>
      <button type="button" onClick={() => chooseLanguage(ENGLISH)}>
        Stay with English
      </button>
    </FailureNote>
  );
}
