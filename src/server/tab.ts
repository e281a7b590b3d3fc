import { URI } from 'vscode-uri';
import { readText } from './read-text';

/**
 * A document that is open in the editor. Editors keep the tab of a deleted file, and some reload a changed one late or never.
 * The protocol does not say which texts are unsaved, so that is worked out from the disk.
 */
export class Tab {
  /** The last change was the user's, and not a reload. */
  isTypedIn = false;

  private onDisk: string | undefined;
  /** The last text that had no unsaved edits, and what the disk held then. */
  private saved: { readonly text: string; readonly onDisk: string | undefined } | undefined;

  constructor(
    private readonly uri: string,
    private text: string,
  ) {
    this.compareWithDisk();
  }

  /** The text to lay over the disk's. Undefined if it has no edits, and its file has changed or gone. */
  get overlay(): string | undefined {
    const { text, saved, onDisk } = this;
    return text === saved?.text && (onDisk === undefined || onDisk !== saved.onDisk) ? undefined : text;
  }

  change(text: string): void {
    // The text before may have been saved with no notice.
    this.compareWithDisk();
    this.text = text;
    this.isTypedIn = !this.noteIfOnDisk();
  }

  save(): void {
    this.onDisk = textOnDisk(this.uri);
    // The disk may have moved on since the editor wrote it, so only the same text counts as its copy.
    this.saved = { text: this.text, onDisk: undefined };
    this.noteIfOnDisk();
  }

  compareWithDisk(): void {
    this.onDisk = textOnDisk(this.uri);
    this.noteIfOnDisk();
  }

  private noteIfOnDisk(): boolean {
    const { text, onDisk } = this;
    const isSame = onDisk !== undefined && (onDisk === text || normalized(onDisk) === normalized(text));
    if (isSame) this.saved = { text, onDisk };
    return isSame;
  }
}

/** Editors unify line ends, may add a last one, and may take the bytes beyond ASCII for other characters than we do. */
function normalized(text: string): string {
  return text
    .replace(/^\uFEFF/, '')
    .replace(/\r\n?/g, '\n')
    .replace(/\P{ASCII}+/gu, '?')
    .trimEnd();
}

function textOnDisk(uri: string): string | undefined {
  try {
    const { scheme, fsPath } = URI.parse(uri);
    return scheme === 'file' ? readText(fsPath) : undefined;
  } catch {
    return undefined;
  }
}
