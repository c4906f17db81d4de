// The one compiled module that the page and all its workers share.

import init from "../generated/frenemy.js";
import { decodeBase64, transform } from "../state/bytes.ts";

async function download(): Promise<ArrayBuffer> {
  if (!MODULE_ADDRESS) {
    const packed = decodeBase64(document.getElementById("module")?.textContent ?? "");
    return (await transform(new Blob([packed]), new DecompressionStream("gzip"))).arrayBuffer();
  }
  const response = await fetch(MODULE_ADDRESS).catch(() => undefined);
  if (!response?.ok)
    throw new Error("Frenemy could not finish loading; it may just have been updated. Reload the page.");
  return response.arrayBuffer();
}

async function load(): Promise<WebAssembly.Module> {
  const module = await WebAssembly.compile(await download()).catch(() => {
    throw new Error("This browser cannot run Frenemy, which needs WebAssembly with SIMD. Try a current browser.");
  });
  await init({ module_or_path: module });
  return module;
}

let loading: Promise<WebAssembly.Module> | undefined;

export function loadModule(): Promise<WebAssembly.Module> {
  loading ??= load();
  loading.catch(() => {
    loading = undefined;
  });
  return loading;
}
