/** The memory that kernels work on. */

export const PAGE_BYTES = 2 ** 16;
/** The limit on a memory's size, which keeps addresses positive as 32-bit integers. */
export const MAX_PAGES = 2 ** 15;

export type Memory = WebAssembly.Memory | { buffer: ArrayBufferLike };

/**
 * Allocates zeroed memory that can grow to `mostPages`. It is shared with workers if `mayShare` is set and the platform
 * allows it.
 */
export function allocate(
  bytes: number,
  mayShare: boolean,
  mostPages = Math.ceil(bytes / PAGE_BYTES),
): Memory {
  const shared = mayShare && typeof SharedArrayBuffer !== "undefined";
  try {
    return new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES), maximum: mostPages, shared });
  } catch {
    // WebAssembly is switched off, or `ulimit -v` denies it the address space that it reserves.
    return { buffer: shared ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes) };
  }
}
