/** Past one of these, reading stops at once with `limit-exceeded`. */
export const MAX_SOURCE_BYTES = 64 * 1024 * 1024;
export const MAX_NESTING = 256;
export const TOO_DEEP = `Nesting goes beyond the limit of ${MAX_NESTING} levels`;
export const MAX_INCLUDE_DEPTH = 64;
/** Macro output is refused only when it is beyond both of these. */
export const MAX_MACRO_TOKENS = 5_000_000;
export const MAX_MACRO_GROWTH = 100;
/** What the resolver may repeat, beyond one node for each byte of the source. */
export const MAX_COPIED_NODES = 1_000_000;
export const MAX_TABLE_COLUMNS = 1000;
