/** The share of each kind of work that kernels may do, from 0 to 1. It is below 1 only while the CPU is short. */
export namespace Quality {
  export let streams: f32 = 1;
  export let partials: f32 = 1;
  export let unison: f32 = 1;
  export let oversampling: f32 = 1;

  export function set(grainStreams: f32, topPartials: f32, unisonCopies: f32, oversampled: f32): void {
    streams = grainStreams;
    partials = topPartials;
    unison = unisonCopies;
    oversampling = oversampled;
  }
}

export function setQuality(streams: f32, partials: f32, unison: f32, oversampling: f32): void {
  Quality.set(streams, partials, unison, oversampling);
}
