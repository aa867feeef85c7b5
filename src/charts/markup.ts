/** Text as it may stand in HTML or SVG, between tags or in a quoted attribute. XML has no place for control characters. */
export function escapeMarkup(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]|[\ufffe\uffff]/gu, ' ').replace(/[<>&"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}
