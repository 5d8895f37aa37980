const sheets = new Map<string, CSSStyleSheet>();

/** Adds CSS to a document or shadow root, once. A strict policy would refuse a <style> element. */
export function adoptStyles(root: DocumentOrShadowRoot, ...styles: string[]): void {
  for (const css of styles) {
    let sheet = sheets.get(css);
    if (!sheet) {
      sheet = new CSSStyleSheet();
      sheet.replaceSync(css);
      sheets.set(css, sheet);
    }
    if (!root.adoptedStyleSheets.includes(sheet)) {
      root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
    }
  }
}
