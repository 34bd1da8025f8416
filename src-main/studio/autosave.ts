import { randomUUID } from "node:crypto";
import { messageOf, UserError, within } from "../../src-shared/errors";
import { parseSound } from "../../src-shared/sound/parse";
import { storedForm } from "../formats/sound-file";
import { type Draft, isInUse, readDrafts, removeDraft, writeDraft } from "../library/drafts";
import type { OpenedSound } from "../library/library";
import { type Document, hasUnsavedEdits } from "./editor";
import type { Host } from "./host";
import { tryOpen } from "./library-link";
import { throttled } from "./throttle";

const AUTOSAVE_MILLISECONDS = 1000;
const MOST_DRAFTS = 100;

/** Keeps unsaved edits on disk: those of the open sound, and those that a change of sound left behind. */
export class Autosave {
  private drafts = new Map<string, Draft>();
  private readonly ids = new Map<symbol, string>();
  private writing: Promise<void> = Promise.resolve();
  private failing = false;
  private discarding = false;

  constructor(private readonly host: Host) {
    const { editor, store } = host;
    this.load();
    host.onClose(() => {
      this.keep(editor.document, 0);
      return this.writing;
    });
    const keepSoon = throttled(host, AUTOSAVE_MILLISECONDS, () => this.keep(editor.document, process.pid));
    editor.subscribe((document, previous) => {
      const switched = document.identity !== previous.identity;
      if (switched && this.discarding) this.discard(this.ids.get(previous.identity));
      else if (switched) this.keep(previous, null);
      if (hasUnsavedEdits(document)) keepSoon();
      else this.discard(this.ids.get(document.identity));
      if (switched) this.publish();
    });
    store.subscribe(({ library }, previous) => {
      if (library.folder === previous.library.folder) return;
      queueMicrotask(() => this.load());
      keepSoon();
    });
  }

  /** Opens the edits that were open when Timbrel last ended. */
  recover(): void {
    const [id, draft] = [...this.drafts].find(([, { editor }]) => editor !== null) ?? [];
    if (!id || !draft) return;
    try {
      this.open(id);
      this.host.windows.notify("info", `Your unsaved changes to "${draft.name}" are back.`);
    } catch (error) {
      this.host.windows.notify("warning", messageOf(error));
    }
  }

  /** Runs a change of sound. */
  leave(discard: boolean | undefined, change: () => void): void {
    const before = this.host.editor.document;
    this.discarding = discard === true;
    try {
      change();
    } finally {
      this.discarding = false;
    }
    if (!discard && hasUnsavedEdits(before))
      this.host.windows.notify(
        "info",
        `Your changes to "${before.sound.name}" are kept under Unsaved edits in the Library.`,
      );
  }

  open(id: string): void {
    const { editor } = this.host;
    const draft = this.drafts.get(id);
    if (!draft) throw new UserError("these edits are no longer kept");
    const sound = within(`the unsaved changes to "${draft.name}"`, () => parseSound(draft.sound));
    const saved = this.savedSound(draft);
    if (saved) {
      editor.open(saved);
      editor.edit(sound);
    } else editor.openNew({ sound, file: draft.file, origin: null }, true);
    for (const [identity, other] of this.ids) if (other === id) this.ids.delete(identity);
    this.ids.set(editor.document.identity, id);
    this.keep(editor.document, process.pid);
    this.publish();
  }

  discard(id: string | undefined): void {
    if (id === undefined || !this.drafts.delete(id)) return;
    const { folder } = this.host.library;
    this.enqueue(() => removeDraft(folder, id));
    this.publish();
  }

  private load(): void {
    this.drafts = new Map([...readDrafts(this.host.library.folder)].filter(([, draft]) => !isInUse(draft)));
    this.publish();
  }

  /** What the edits began from, if the library still has it. If it has changed since, a save must find that out. */
  private savedSound({ origin, version = "" }: Draft): OpenedSound | undefined {
    const saved = tryOpen(this.host, origin);
    if (saved) this.host.library.versions.set(saved.sound, version);
    return saved;
  }

  private keep(document: Document, editor: Draft["editor"]): void {
    if (!hasUnsavedEdits(document)) return;
    const { identity, origin, file, saved, other } = document;
    const { folder, versions } = this.host.library;
    const id = this.ids.get(identity) ?? randomUUID();
    // While the saved side of a comparison plays, the edits are on the other.
    const sound = document.sound === saved ? other.sound : document.sound;
    const version = saved ? versions.get(saved) : undefined;
    const draft = { name: sound.name, time: Date.now(), editor, origin, version, file, sound: storedForm(sound) };
    this.ids.set(identity, id);
    this.drafts.delete(id);
    this.drafts = new Map([[id, draft], ...this.drafts]);
    // A slow disk skips the versions that are outdated by their turn.
    this.enqueue(() => (this.drafts.get(id) === draft ? writeDraft(folder, id, draft) : undefined));
    for (const oldest of [...this.drafts.keys()].slice(MOST_DRAFTS)) this.discard(oldest);
  }

  private enqueue(work: () => Promise<void> | undefined): void {
    this.writing = this.writing.then(async () => {
      try {
        const done = work();
        await done;
        if (done) this.failing = false;
      } catch (error) {
        if (!this.failing) this.host.windows.notify("warning", `Your edits are not autosaved. ${messageOf(error)}`);
        this.failing = true;
      }
    });
  }

  private publish(): void {
    const open = this.ids.get(this.host.editor.document.identity);
    const drafts = [...this.drafts].flatMap(([id, { name, time }]) => (id === open ? [] : [{ id, name, time }]));
    if (JSON.stringify(drafts) === JSON.stringify(this.host.store.state.library.drafts)) return;
    this.host.store.update(({ library }) => {
      library.drafts = drafts;
    });
  }
}
