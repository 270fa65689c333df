// The page's side of the worker. It does one task at a time, and a new one ends the last.

import type { Refusal, Tasks } from "./protocol";

/** Steps are counted for each form, so a long program needs a limit of its own. */
const MOST_SECONDS = 60;
/** A module never gives memory back, so a worker that has taken more than this is replaced. */
const MOST_KEPT = 128 << 20;

type Message = { reply: unknown; memory: number } | { fault: string };

/** Only nested code uses the browser's stack. Some forms take so much of it that they never reach our own limit. */
function inWords(fault: string): string {
  if (/call stack|recursion/i.test(fault)) return "The code is nested more deeply than this browser allows.";
  return `The run broke off, perhaps for want of memory (${fault}).`;
}

export class Engine {
  private worker: Worker | null = null;
  private timer: number | null = null;

  private constructor(
    private module: WebAssembly.Module,
    private script: string,
  ) {}

  static async start(): Promise<Engine> {
    const text = (id: string): string => byId(id).textContent ?? "";
    const packed = Uint8Array.from(atob(text("module")), (character) => character.charCodeAt(0));
    const bytes = await new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
    return new Engine(await WebAssembly.compile(bytes), URL.createObjectURL(new Blob([text("worker")], { type: "text/javascript" })));
  }

  /** If another task is asked for first, or `cancel` is called, the promise is never settled. */
  ask<Task extends keyof Tasks>(task: Task, details: Tasks[Task][0]): Promise<Tasks[Task][1] | Refusal> {
    this.cancel();
    const worker = (this.worker ??= this.newWorker());
    return new Promise((resolve) => {
      const refuse = (refusal: string): void => {
        this.cancel();
        resolve({ refusal, marks: [] });
      };
      this.timer = window.setTimeout(() => refuse(`This was stopped after ${MOST_SECONDS} seconds.`), MOST_SECONDS * 1000);
      worker.onerror = (): void => refuse("This browser would not start a worker.");
      worker.onmessage = ({ data }: MessageEvent<Message>): void => {
        if ("fault" in data) return refuse(inWords(data.fault));
        if (data.memory > MOST_KEPT) this.cancel();
        else this.stopTimer();
        resolve(data.reply as Tasks[Task][1]);
      };
      // Half of a pair of surrogates would be no JSON to Rust.
      const wellFormed = (_: string, value: unknown): unknown => (typeof value === "string" ? value.replace(/\p{Cs}/gu, "\ufffd") : value);
      worker.postMessage(JSON.stringify({ task, ...details }, wellFormed));
    });
  }

  /** Ends the task in hand, if there is one. */
  cancel(): void {
    if (this.timer === null || this.worker === null) return;
    this.stopTimer();
    this.worker.onmessage = null;
    this.worker.terminate();
    this.worker = null;
  }

  private stopTimer(): void {
    window.clearTimeout(this.timer ?? undefined);
    this.timer = null;
  }

  private newWorker(): Worker {
    const worker = new Worker(this.script);
    worker.postMessage(this.module);
    return worker;
  }
}
