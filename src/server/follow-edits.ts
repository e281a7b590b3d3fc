import { createSources, type Edits } from '../analysis/sources';
import type { Analysis, Sources } from '../analysis/types';

/** An older analysis, with its places moved to where the edits since then have put them. */
export function followEdits(analysis: Analysis, edits: Edits): Analysis {
  if (edits.size === 0) return analysis;
  const analyzed = analysis.sources;
  // These two count offsets in the texts as the analysis shows them, which its own spans may not.
  const unmoved = createSources(analyzed.text, new Map());
  const moved = createSources(analyzed.text, edits);
  const sources: Sources = {
    text: moved.text,
    placeOf(span) {
      const place = analyzed.placeOf(span);
      const { file, line, column, endLine, endColumn } = place;
      if (!edits.has(file)) return place;
      return moved.placeOf({
        ...unmoved.spanAt(file, line, column),
        end: unmoved.spanAt(file, endLine, endColumn).end,
      });
    },
    spanAt(file, line, column) {
      const place = edits.has(file) ? unmoved.placeOf(moved.spanAt(file, line, column)) : { line, column };
      return analyzed.spanAt(file, place.line, place.column);
    },
  };
  return { ...analysis, sources };
}
