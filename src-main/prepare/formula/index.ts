import type { Preparers } from "../preparer";

export const preparers: Preparers = {};

export const jobs = {};
