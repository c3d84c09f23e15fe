const PAGE_POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self'",
  // Dialogs and menus write style elements.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "media-src 'self' blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
];

/** On every response. */
export const SAFETY_HEADERS = {
  "content-security-policy": PAGE_POLICY.join("; "),
  "cross-origin-resource-policy": "same-origin",
  "referrer-policy": "same-origin",
  "x-content-type-options": "nosniff",
  "cache-control": "no-store",
};

/** For a file that a user gave or had a hand in. It has no origin and runs nothing, whatever it holds. */
export const FILE_POLICY =
  "sandbox allow-downloads; default-src 'none'; img-src data:; style-src 'unsafe-inline'; frame-ancestors 'none'";

/** By RFC 6266: a plain name for old clients, and the true one with every sign that could end it escaped. */
export function disposition(kind: "inline" | "attachment", fileName: string): string {
  const plain = fileName.replace(/[^\w .()-]/gu, "_");
  const escaped = [...Buffer.from(fileName)].map((byte) => {
    const sign = String.fromCharCode(byte);
    return /[\w.-]/.test(sign) ? sign : `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
  });
  return `${kind}; filename="${plain}"; filename*=UTF-8''${escaped.join("")}`;
}
