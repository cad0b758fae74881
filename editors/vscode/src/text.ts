/** Makes text safe for a notification, where `[text](target)` would become a link that can run a command. */
export function plain(text: string): string {
  return text.replaceAll("](", "]\u200b(");
}

export function describe(error: unknown): string {
  return plain(error instanceof Error ? error.message : String(error));
}
