import { z } from "zod";
import { idSchema, nameSchema } from "../sound/names";

const snapshotSchema = z.strictObject({
  name: nameSchema,
  values: z.record(z.string(), z.union([z.number(), z.string(), z.boolean()])),
});

const mapletSchema = z.strictObject({
  id: idSchema,
  params: z.array(z.string()),
  a: z.string(),
  b: z.string(),
  curve: z.string().default("linear"),
  position: z.number().min(0).max(1).default(0),
});

/** The part of a sound that holds its morph map. */
export const morphFields = {
  snapshots: z.array(snapshotSchema).optional(),
  maplets: z.array(mapletSchema).optional(),
};
