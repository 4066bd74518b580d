const KNOWN = /^(d?array|subarray|smallmatrix|[pbBvV]?matrix\*?|d?r?cases|aligned|alignedat|split|gathered|CD)$/;

/** Whether the engine sets this environment inside a formula. */
export const isEngineEnvironment = (name: string): boolean => KNOWN.test(name);
