import { gapOf } from '../../../evaluator/values';
import type { Report } from '../../../graph/wiring';
import { unreadable } from '../../../model/omissions';
import type { Bootstrap } from '../read/bootstraps';

export function noticeOfUnreadRoot({ root, span }: Bootstrap): Report {
  const { reason } = gapOf(root.value, root.span);
  return unreadable(
    span,
    `This application was not checked: its root module is not known, because ${reason}. Name the module under entryPoints in di-graph.json.`,
  );
}
