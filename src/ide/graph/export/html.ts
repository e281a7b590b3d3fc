import type { ContainerSummary, ViewGraph } from '../view-graph';
import { escapeMarkup } from './markup';

/** The bundles in `dist` that a page is made of. */
export const PAGE_ASSETS = { script: 'webview.js', worker: 'layout-worker.js' } as const;

/** The id of the element that holds a page's `PageData`. */
export const PAGE_DATA_ID = 'page-data';

/** What a page that has no editor behind it carries along. */
export interface PageData {
  readonly containers: readonly ContainerSummary[];
  readonly graphs: readonly ViewGraph[];
  readonly fileCount: number;
  /** The session to open on, as JSON. */
  readonly session?: string;
}

export interface EmbeddedPageData extends PageData {
  readonly worker: string;
}

/** Only the one script runs. Styles are constructed by it, and the layout worker is started from a blob and needs wasm. */
function page(title: string, nonce: string, connect: string, body: string): string {
  const policy =
    `default-src 'none'; script-src 'nonce-${nonce}' 'wasm-unsafe-eval'; worker-src blob:; img-src data:; ` +
    `connect-src ${connect}; base-uri 'none'; form-action 'none'`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeMarkup(title)}</title>
</head>
<body>
${body}
</body>
</html>
`;
}

const newNonce = (): string => crypto.randomUUID().replaceAll('-', '');

/** The page inside the editor, which loads its bundles from `origin`. */
export function webviewPage(origin: string, urlOf: (asset: string) => string): string {
  const nonce = newNonce();
  const [script, worker] = [PAGE_ASSETS.script, PAGE_ASSETS.worker].map((asset) => escapeMarkup(urlOf(asset)));
  return page('DI Graph', nonce, origin, `<script nonce="${nonce}" src="${script}" data-worker="${worker}"></script>`);
}

/** The same application in one file that loads nothing. */
export function toHtml(title: string, data: PageData, readAsset: (name: string) => string): string {
  const nonce = newNonce();
  const embedded: EmbeddedPageData = { ...data, worker: readAsset(PAGE_ASSETS.worker) };
  const json = JSON.stringify(embedded).replaceAll('<', '\\u003c');
  const script = readAsset(PAGE_ASSETS.script).replace(/<(?=\/script|!--)/gi, '\\x3c');
  const body = `<script type="application/json" id="${PAGE_DATA_ID}">${json}</script>\n<script nonce="${nonce}">${script}</script>`;
  return page(`${title} – DI Graph`, nonce, "'none'", body);
}
