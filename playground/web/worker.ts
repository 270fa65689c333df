// Runs the module away from the page. The first message is the module, and each later one is a request.

interface Exports {
  memory: WebAssembly.Memory;
  buffer(length: number): number;
  reply(): number;
}

let instance: Promise<WebAssembly.Instance>;

onmessage = async ({ data }: MessageEvent<WebAssembly.Module | string>): Promise<void> => {
  if (typeof data !== "string") {
    instance = WebAssembly.instantiate(data);
    return;
  }
  try {
    const { memory, buffer, reply } = (await instance).exports as unknown as Exports;
    const bytes = (length: number): Uint8Array => {
      const start = buffer(length) >>> 0;
      return new Uint8Array(memory.buffer, start, length);
    };
    const request = new TextEncoder().encode(data);
    bytes(request.length).set(request);
    postMessage({ reply: JSON.parse(new TextDecoder().decode(bytes(reply()))), memory: memory.buffer.byteLength });
  } catch (fault) {
    postMessage({ fault: String(fault) });
  }
};

export {};
