import type { Sound } from "../../src-shared/sound/schema";
import type { OpenedSound } from "../library/library";
import type { Store } from "./store";

const UNDO_STEPS = 200;
/** Gestures that take turns faster than this, such as two hands on two sliders, share a step. */
const TOGETHER_MILLISECONDS = 250;
const OPENING = "open";

/** The sound being edited. `saved` is the sound as its file has it. */
export interface Document extends OpenedSound {
  saved: Sound | null;
  /** Changes when another sound is opened, and not when this one is edited. */
  identity: symbol;
}

/** `time` is when the change should be heard, on the audio clock. Without it, at once. */
export type DocumentListener = (document: Document, previous: Document, time?: number) => void;

export interface EditOptions {
  /** Edits in a row with the same gesture are one step of undo. */
  gesture?: string;
  time?: number;
}

function documentOf(opened: OpenedSound): Document {
  return { ...opened, saved: opened.sound, identity: Symbol(opened.sound.name) };
}

/** Owns the sound being edited, and its history. Opening another sound is a step too, so no edit is lost to it. */
export class Editor {
  private current: Document;
  private past: Document[] = [];
  private future: Document[] = [];
  private gesture: string | undefined;
  /** When each of the latest gestures last made an edit. */
  private readonly recent = new Map<string, number>();
  private announcing = 0;
  private readonly listeners = new Set<DocumentListener>();

  constructor(
    private readonly store: Store,
    opened: OpenedSound,
  ) {
    this.current = documentOf(opened);
  }

  get document(): Document {
    return this.current;
  }

  get sound(): Sound {
    return this.current.sound;
  }

  subscribe(listener: DocumentListener): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** What a listener edits in answer to a change, as a binding does that follows the pad, is part of that change. */
  edit(sound: Sound, { gesture, time }: EditOptions = {}): void {
    if (this.announcing > 0) this.amend(sound, time);
    else if (sound !== this.sound) this.step({ ...this.current, sound }, gesture, time);
  }

  /** A change that plays by itself, such as a loop. It is no step, and disturbs neither a gesture nor redo. */
  amend(sound: Sound, time?: number): void {
    if (sound === this.sound) return;
    if (this.gesture === OPENING) this.gesture = undefined;
    this.show({ ...this.current, sound }, time);
  }

  /** Browsing through unchanged sounds is one step, so that it cannot push edits out of the history. */
  open(opened: OpenedSound, time?: number): void {
    this.step(documentOf(opened), OPENING, time);
  }

  /** `before` is the sound that was handed to the library, and `saved` the same under its new name and place. */
  markSaved(before: Document, saved: OpenedSound): void {
    const rebase = (document: Document): Document => {
      if (document.identity !== before.identity) return document;
      const sound = document.sound === before.sound ? saved.sound : { ...document.sound, name: saved.sound.name };
      return { ...document, ...saved, sound, saved: saved.sound };
    };
    this.past = this.past.map(rebase);
    this.future = this.future.map(rebase);
    this.gesture = undefined;
    this.show(rebase(this.current));
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  private step(document: Document, gesture?: string, time?: number): void {
    if (!this.continues(gesture)) this.past = [...this.past.slice(1 - UNDO_STEPS), this.current];
    this.gesture = gesture;
    this.future = [];
    this.show(document, time);
  }

  /** Notes the gesture, and says whether its edit belongs to the latest step. */
  private continues(gesture: string | undefined): boolean {
    const time = performance.now();
    if (this.gesture === undefined || this.gesture === OPENING) this.recent.clear();
    for (const [other, last] of this.recent) if (time - last > TOGETHER_MILLISECONDS) this.recent.delete(other);
    if (gesture === undefined) return false;
    const known = gesture === this.gesture || this.recent.has(gesture);
    this.recent.set(gesture, time);
    return known;
  }

  private travel(from: Document[], to: Document[]): void {
    const document = from.pop();
    if (!document) return;
    to.push(this.current);
    this.gesture = undefined;
    this.show(document);
  }

  private show(document: Document, time?: number): void {
    const previous = this.current;
    this.current = document;
    this.announcing++;
    try {
      for (const listener of this.listeners) listener(document, previous, time);
    } finally {
      this.announcing--;
    }
    // A listener may have edited in turn.
    const { sound, origin, saved } = this.current;
    this.store.update(({ editor }) => {
      // Field by field, so that a move does not send every snapshot to the windows again.
      for (const field of Object.keys(editor.sound) as (keyof Sound)[])
        if (!(field in sound)) delete editor.sound[field];
      Object.assign(editor.sound, sound);
      Object.assign(editor, { origin, unsaved: sound !== saved });
      Object.assign(editor, { canUndo: this.past.length > 0, canRedo: this.future.length > 0 });
    });
  }
}
