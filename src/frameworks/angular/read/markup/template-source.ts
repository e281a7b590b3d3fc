import { query } from '../../../../db/query';
import { stringOf } from '../../../../evaluator/values';
import type { Report } from '../../../../graph/wiring';
import type { TypeScriptClass } from '../../../../languages/ecmascript/runtime/class';
import { parseTemplate, type TemplateNode } from '../../../../languages/markup/html';
import { unreadable } from '../../../../model/omissions';
import type { Span } from '../../../../model/span';
import { nameOf, parentOf, resolvePath } from '../../../../workspace/paths';
import { workspaceOf } from '../../../../workspace/workspace';
import type { AngularApi } from '../api';
import { metadataOf, settingOf } from '../metadata';

export interface TemplateSource {
  readonly root: TemplateNode;
  readonly spanOf: (node: TemplateNode) => Span;
}

const templateInFile = query(
  'Angular template',
  (db, { file, version }: { file: string; version: number }) => {
    const text = workspaceOf(db).text(file);
    return text === undefined ? undefined : parseTemplate(text, version);
  },
  { identify: ({ file, version }) => `${version} ${file}` },
);

/**
 * A component's template, or the notice of why it cannot be read. Nothing of a malformed one is used: the parser's guess may put an
 * element outside the one that provides for it.
 */
export function readTemplate(api: AngularApi, component: TypeScriptClass): TemplateSource | Report | undefined {
  const { workspace, db } = api.program;
  const metadata = metadataOf(component, ['Component']);
  if (!metadata) return undefined;
  const version = api.versionAt(component.span.file);
  const notice = (span: Span, cause: string): Report =>
    unreadable(span, `The template of ${component.name} was not read. ${cause}.`);

  const external = settingOf(api.runtime, component, 'templateUrl');
  const url = stringOf(external?.value);
  if (external && url !== undefined) {
    const file = resolvePath(parentOf(component.span.file), url);
    const parsed = db.get(templateInFile, { file, version });
    // The workspace itself reports a file that is there and cannot be opened.
    if (!parsed) return workspace.isFile(file) ? undefined : notice(external.span, `There is no file ${file}`);
    const { root, error } = parsed;
    if (!error) return { root, spanOf: ({ start, end }) => ({ file, start, end }) };
    const isExcluded = !workspace.files(nameOf(file)).includes(file);
    return isExcluded ? undefined : notice({ file, start: error.start, end: error.end }, error.message);
  }

  const inline = settingOf(api.runtime, component, 'template');
  if (!inline) return undefined;
  const { value, span } = inline;
  const text = value.kind === 'unknown' ? value.template : stringOf(value);
  if (!text) return undefined;
  const { root, error } = parseTemplate(text, version);
  // The computed parts of a template may hold what seems to be lacking.
  return error && value.kind !== 'unknown' ? notice(span, error.message) : { root, spanOf: () => span };
}
