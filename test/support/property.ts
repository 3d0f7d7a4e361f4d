/** Seeded and quick. PROPERTY_SEED and PROPERTY_SCALE in the environment make a longer run that goes elsewhere. */
export function propertyRuns(runs) {
  return { seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns: runs * Number(process.env.PROPERTY_SCALE ?? 1) };
}
