import { InputBase } from "@mui/material";
import { Fragment, type ReactElement, useEffect, useRef, useState } from "react";
import type { BankSummary } from "../../src-shared/protocol/library";
import { send, useStudio } from "../host/studio";
import "./sounds.css";

function Row({ bank, name, tags }: { bank: string } & BankSummary["sounds"][number]): ReactElement {
  const current = useStudio(({ editor: { origin } }) => origin?.bank === bank && origin.name === name);
  const ref = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (current) ref.current?.scrollIntoView({ block: "nearest" });
  }, [current]);
  return (
    <button
      ref={ref}
      type="button"
      className="sound-row"
      aria-current={current}
      onClick={() => send({ type: "loadSound", bank, name })}
    >
      <span className="ellipsis">{name}</span>
      <span className="sound-tag">{tags[0]}</span>
    </button>
  );
}

export function SoundList(): ReactElement {
  const banks = useStudio((state) => state.library.banks);
  const [search, setSearch] = useState("");
  const words = search.toLowerCase().split(/\s+/);
  const shown = banks
    .map((bank) => ({
      ...bank,
      sounds: bank.sounds.filter(({ name, tags }) =>
        words.every((word) => [name, ...tags].join(" ").toLowerCase().includes(word)),
      ),
    }))
    .filter((bank) => bank.sounds.length > 0);

  return (
    <nav className="sounds" aria-label="Sounds">
      <InputBase
        className="sound-search"
        placeholder="Search sounds"
        value={search}
        onChange={(event) => setSearch(event.target.value)}
        slotProps={{ input: { "aria-label": "Search sounds" } }}
      />
      <div className="sound-rows">
        {shown.map((bank) => (
          <Fragment key={bank.id}>
            <h2 className="caption ellipsis">{bank.name}</h2>
            {bank.sounds.map((sound) => (
              <Row key={sound.name} bank={bank.id} {...sound} />
            ))}
          </Fragment>
        ))}
        {shown.length === 0 && <p>No sound matches. Try another word, or clear the search.</p>}
      </div>
    </nav>
  );
}
