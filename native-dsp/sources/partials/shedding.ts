// While the CPU is short, a voice leaves out its top partials, and raises the others to the power that all would have.
import { AdditiveCall } from "../../generated/calls";
import { exp2, log2 } from "../../maths/functions";
import { add, div, firstLane, offset, splat, sumLanes, ZERO } from "../../maths/vector";
import { allowedOf, Quality } from "../../runtime/quality";
import { planFrequencies, planLevels, targets } from "./spectrum";
import { SILENT, Voice } from "./voice";

const FEWEST_GROUPS: i32 = 4;
/** Weighing the whole spectrum takes time, so it is done once in so many periods. */
const SURVEY_PERIODS: i32 = 16;
/** 6 dB, which a flat spectrum loses with three quarters of its partials. */
const LARGEST_MAKE_UP: f32 = 1;

export function groupsOf(partials: i32): i32 {
  return (partials + 3) >> 2;
}

export function groupsToShed(call: AdditiveCall): i32 {
  const groups = groupsOf(call.partials);
  return groups - allowedOf(groups, Quality.partials.wanted, FEWEST_GROUPS);
}

function powerOf(groups: i32): v128 {
  let power = ZERO;
  for (let group = 0; group < groups; group++)
    power = add(power, exp2(add(targets.group(group), targets.group(group))));
  return offset(sumLanes(power), 1e-20);
}

function survey(call: AdditiveCall, voice: Voice, noteHz: v128, kept: i32): f32 {
  const groups = groupsOf(call.partials);
  voice.groups = max<i32>(voice.groups, groups);
  voice.untilSurvey = SURVEY_PERIODS;
  planFrequencies(call, voice, noteHz);
  const gain = planLevels(call, voice, noteHz, call.partials);
  voice.makeUp = Mathf.min(firstLane(log2(div(powerOf(groups), powerOf(kept)))) / 2, LARGEST_MAKE_UP);
  for (let group = kept; group < groups; group++) targets.setGroup(group, splat(SILENT));
  return gain + voice.makeUp;
}

/** Plans the coming period without the top `shed` groups, and returns the level that all share. */
export function planSpectrum(call: AdditiveCall, voice: Voice, noteHz: v128, shed: i32): f32 {
  const kept = groupsOf(call.partials) - shed;
  const makesUp = shed > 0 && !call.constantLoudness;
  if (makesUp && (shed !== voice.shed || --voice.untilSurvey <= 0)) return survey(call, voice, noteHz, kept);
  voice.groups = max<i32>(voice.groups, kept);
  planFrequencies(call, voice, noteHz);
  const gain = planLevels(call, voice, noteHz, min(call.partials, 4 * kept));
  return makesUp ? gain + voice.makeUp : gain;
}
