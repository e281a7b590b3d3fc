import { booleanOf, constant, gapOf, isNullish, type Item, UNDEFINED } from '../../../evaluator/values';
import { field } from '../../shared/registry/read/fields';
import type { Need } from '../../shared/registry/model';
import { nameTag } from '../rules/tags';

/** The options of a lookup or of a dependency of `toResolvedValue`, from version 7. */
export function siteOptions(written: Item | undefined): Pick<Need, 'tags' | 'optional' | 'many' | 'builds' | 'gap'> {
  if (!written || isNullish(written.value)) return {};
  const { value: options, span } = written;
  if (options.kind !== 'object') return { gap: gapOf(options, span) };
  const [name, one, several] = [field(options, 'name'), field(options, 'tag'), field(options, 'tags')];
  const pairs = several?.kind === 'list' ? several.items.map(({ value }) => value) : one ? [one] : [];
  return {
    tags: [
      ...(name && !isNullish(name) ? [nameTag({ value: name, span: options.spans.get('name') ?? span })] : []),
      ...pairs.map((pair) => ({ key: field(pair, 'key') ?? pair, value: field(pair, 'value') ?? UNDEFINED, span })),
    ],
    optional: booleanOf(field(options, 'optional') ?? constant(false)) !== false,
    many: booleanOf(field(options, 'chained'))
      ? 'chained'
      : booleanOf(field(options, 'isMultiple'))
        ? 'own'
        : undefined,
    builds: booleanOf(field(options, 'autobind')) ? 'all' : undefined,
  };
}
