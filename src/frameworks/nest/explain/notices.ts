import { gapOf } from '../../../evaluator/values';
import type { Report } from '../../../graph/wiring';
import type { Bootstrap } from '../read/bootstraps';

/** No input is at fault, and the file may be a template that never runs, so the run stays complete. */
export function noticeOfUnreadRoot({ root, span }: Bootstrap): Report {
  const { reason } = gapOf(root.value, root.span);
  return {
    code: 'not-analyzed',
    severity: 'info',
    span,
    message: `This application was not checked: its root module is not known, because ${reason}. Name the module under entryPoints in di-graph.json.`,
  };
}
