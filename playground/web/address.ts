// The state of the page, as the part of its address after `#`. Links are shared, so a key never changes its meaning.

const KEYS = ["example", "i", "dialect", "steps", "why", "form", "member", "input", "definition", "text"] as const;

export type State = Partial<Record<(typeof KEYS)[number], string>>;

/** People write these themselves, so a `+`, a stray `%`, and an `&` that starts no key all stand for themselves. */
export function fromAddress(fragment: string): State {
  const state: State = {};
  for (const setting of fragment.replace(/^#/, "").split(new RegExp(`&(?=(?:${KEYS.join("|")})=)`))) {
    const key = KEYS.find((own) => setting.startsWith(`${own}=`));
    if (key) state[key] = setting.slice(key.length + 1).replace(/(%[0-9a-f]{2})+/gi, decoded);
  }
  return state;
}

function decoded(escapes: string): string {
  return new TextDecoder().decode(Uint8Array.from(escapes.split("%").slice(1), (digits) => parseInt(digits, 16)));
}

export function toAddress(state: State): string {
  const settings = KEYS.flatMap((key) => (state[key] === undefined ? [] : [`${key}=${encoded(state[key])}`]));
  return `#${settings.join("&")}`;
}

/** Brackets and quotes are escaped too, since they would end a link in Markdown or a message. */
function encoded(value: string): string {
  const escape = (byte: number): string => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
  return value.replace(/[^\w,.-]+|[,.]$/g, (others) => Array.from(new TextEncoder().encode(others), escape).join(""));
}
