// Loading the WebAssembly module, and calling it with options.

import init, * as wasm from "../wasm/sparsefactor.js";
import { type Source, SparsefactorError, type TableOptions } from "./types.js";

let loading: Promise<unknown> | undefined;

function load(): Promise<unknown> {
  const url = new URL("../wasm/sparsefactor_bg.wasm", import.meta.url);
  // Node cannot fetch a file, and an import of its library would trouble bundlers.
  const file = url.protocol === "file:" ? process.getBuiltinModule("node:fs").readFileSync(url) : url;
  return init({ module_or_path: file }).catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
}

export async function call<T>(options: TableOptions, work: (options: wasm.Options) => T): Promise<T> {
  await (loading ??= load());
  const { field, modulus, variables, collect, seed, timeout } = options;
  if (timeout !== undefined && !(timeout >= 0)) {
    throw new SparsefactorError("timeout must be a number of seconds", "input");
  }
  const native = Object.assign(new wasm.Options(), {
    field,
    modulus,
    timeout,
    variables: variables && [...variables],
    collect: [...(collect ?? [])],
    seed: seed === undefined ? undefined : BigInt(seed),
  });
  return converting(() => {
    const result = work(native);
    native.free();
    return result;
  });
}

/** Runs `work`, and throws what the module throws as an `Error`. */
export function converting<T>(work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof WebAssembly.RuntimeError) {
      throw new SparsefactorError(`the work broke off, most likely past the limit of 4 GiB on memory (${thrown.message})`, "limit");
    }
    throw thrown instanceof wasm.Failure ? errorOf(thrown) : thrown;
  }
}

export function errorOf({ message, kind, line, column }: wasm.Failure): SparsefactorError {
  const position = line === undefined || column === undefined ? undefined : { line, column };
  return new SparsefactorError(message, kind as SparsefactorError["kind"], position);
}

export function bytesOf(source: Source): Uint8Array {
  if (source instanceof Uint8Array) return source;
  if (typeof source !== "string") throw new TypeError("the input must be a string or a Uint8Array");
  return new TextEncoder().encode(source);
}
