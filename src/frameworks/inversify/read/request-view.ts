import type { Evaluator } from '../../../evaluator/evaluator';
import {
  type Call,
  constant,
  type Handle,
  item,
  nativeFunction,
  NULL,
  stringOf,
  UNDEFINED,
  unknown,
  type Value,
} from '../../../evaluator/values';
import type { Span } from '../../../model/span';
import { NAME_TAG } from '../../shared/registry/keys';
import type { Need, Request, Tag } from '../../shared/registry/model';
import { hasTag } from '../rules/tags';

/** A request as a `when` predicate sees it. Of the parent only the token is shown, and anything else that it reads is unknown. */
export class RequestView implements Handle {
  readonly kind = 'handle';
  /** The predicate has read more than the token and the tags. */
  hasShownContext = false;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly major: number,
    private readonly need: Need,
    private readonly parent?: Request,
  ) {}

  read(name: string, span: Span): Value | undefined {
    const {
      evaluator,
      need: { token, tags = [] },
    } = this;
    switch (name) {
      case 'serviceIdentifier':
        return token;
      case 'target':
        return this;
      case 'parentRequest':
        return this.parentView(NULL);
      case 'metadata':
        return evaluator.list(
          [{ key: constant('inject'), value: token }, ...tags].map((tag) => item(this.pair(tag, span), span)),
          span,
        );
      case 'name':
        return this.major > 6 ? (this.nameTag()?.value ?? UNDEFINED) : undefined;
      case 'tags':
        return {
          ...evaluator.newMap(span),
          entries: this.customTags().map(({ key, value }) => ({ ...item(value, span), key })),
        };
      default:
        return undefined;
    }
  }

  invoke(name: string, { args: [first = UNDEFINED], span }: Call): Value | undefined {
    const has = (key: Value, value: Value): Value => {
      const verdict = hasTag(this.need, { key, value });
      return verdict === undefined ? unknown('the tag is set at run time', span) : constant(verdict);
    };
    const named = this.nameTag();
    switch (name) {
      case 'getAncestor':
        return this.parentView(UNDEFINED);
      case 'isNamed':
        return constant(named !== undefined);
      case 'isTagged':
        return constant(this.customTags().length > 0);
      case 'getNamedTag':
        return named ? this.pair(named, span) : NULL;
      case 'matchesNamedTag':
        return has(constant(NAME_TAG), first);
      case 'matchesTag':
        return nativeFunction(({ args: [value = UNDEFINED] }) => has(first, value));
      case 'hasTag':
        return constant(this.need.tags?.some(({ key }) => stringOf(key) === stringOf(first)) ?? false);
      default:
        return undefined;
    }
  }

  private nameTag(): Tag | undefined {
    return this.need.tags?.find(({ key }) => stringOf(key) === NAME_TAG);
  }

  private customTags(): Tag[] {
    return this.need.tags?.filter((tag) => tag !== this.nameTag()) ?? [];
  }

  private pair({ key, value }: Pick<Tag, 'key' | 'value'>, span: Span): Value {
    return {
      ...this.evaluator.object(span),
      fields: new Map([
        ['key', key],
        ['value', value],
      ]),
    };
  }

  private parentView(none: Value): Value {
    const { parent } = this;
    this.hasShownContext = true;
    return parent
      ? { kind: 'handle', read: (name) => (name === 'serviceIdentifier' ? parent.need.token : undefined) }
      : none;
  }
}
