import { request } from "../host/studio";

const STEPS = 10000;

/** Sets inputs of the host from a device in this window, sending only what has changed. */
export function inputSender(): (name: string, value: number) => void {
  const sent = new Map<string, number>();
  return (name, exact) => {
    const value = Math.round(exact * STEPS) / STEPS;
    if (sent.get(name) === value) return;
    sent.set(name, value);
    // A lost link is shown elsewhere, and a notice for each reading would bury the window.
    void request({ type: "setInput", name, value }).then(({ ok }) => ok || sent.delete(name));
  };
}
