import { create } from "zustand";

interface ViewState {
  dialog: "save" | "settings" | null;
}

/** What only this window knows. */
export const useView = create<ViewState>(() => ({ dialog: null }));

export function showDialog(dialog: ViewState["dialog"]): void {
  useView.setState({ dialog });
}
