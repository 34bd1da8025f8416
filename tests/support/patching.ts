// The patch view, worked as a user would.
import { expect } from "vitest";
import { centreOf, dragFrom, slider, sliderValue } from "./browser";

export const moduleBox = (page, id) => page.locator(`.react-flow__node[data-id="${id}"]`);
export const cable = (page, from, to) => page.getByLabel(`Cable from ${from} to ${to}`, { exact: true });
export const socket = (page, id, name) => moduleBox(page, id).locator(`[data-handleid="${name}"]`);
export const patchTool = (page, name) => page.getByRole("toolbar", { name: "Patch" }).getByRole("button", { name });

/** A level cable has no height, which Playwright takes for hidden. */
export const waitForCable = (page, from, to) => cable(page, from, to).waitFor({ state: "attached" });

/** Where an element is, once it has stopped moving. */
async function restingCentre(locator) {
  await locator.hover({ trial: true });
  return centreOf(locator);
}

export async function dragOnto(page, locator, target) {
  const from = await restingCentre(locator);
  const { x, y, width, height } = await target.boundingBox();
  await dragFrom(page, from, x + width / 2 - from.x, y + height / 2 - from.y);
}

export async function pickModule(page, search) {
  await page.getByRole("combobox", { name: "Search modules" }).fill(search);
  await page.keyboard.press("Enter");
}

export async function addModule(page, type) {
  await patchTool(page, "Add module").click();
  await pickModule(page, type);
  await moduleBox(page, type).waitFor();
}

/** From the empty sound to a saw through an envelope and a filter, whose cutoff follows velocity. It is left unsaved. */
export async function buildSoundFromNothing(page) {
  await page.getByRole("button", { name: "New sound" }).click();
  await page.getByRole("menuitem", { name: "Empty" }).click();
  await page.getByText("Start here").waitFor();

  await addModule(page, "oscillator");
  await page.getByRole("button", { name: "oscillator Wave: sine" }).click();
  await page.getByRole("menuitem", { name: "saw" }).click();
  await dragOnto(page, socket(page, "oscillator", "out"), socket(page, "out", "in"));
  await waitForCable(page, "oscillator", "out");

  await addModule(page, "envelope");
  await dragOnto(page, moduleBox(page, "envelope").locator("b"), cable(page, "oscillator", "out"));
  await waitForCable(page, "envelope", "out");

  await page.getByRole("button", { name: "Insert a module into the cable from oscillator to envelope" }).click();
  await pickModule(page, "ladder");
  await waitForCable(page, "ladder", "envelope");
  await slider(page, "ladder Cutoff").press("PageDown");
  await expect.poll(() => sliderValue(page, "ladder Cutoff")).toBeLessThan(1000);

  await patchTool(page, "Tidy").click();
  await expect
    .poll(
      async () => (await moduleBox(page, "envelope").boundingBox()).y - (await moduleBox(page, "out").boundingBox()).y,
    )
    .toBe(0);
  await dragOnto(page, socket(page, "note", "velocity"), socket(page, "ladder", "+"));
  await page.getByRole("menuitem", { name: "cutoff" }).click();
  await waitForCable(page, "note.velocity", "ladder.cutoff");
}
