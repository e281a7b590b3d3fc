import { HOLE } from '../../../evaluator/values';

// What is shown of routes goes into exports, so it must hold names and no configured values.

/** Components whose path is the name of a channel. That of any other may hold a password or a token. */
const NAMED_CHANNELS: ReadonlySet<string> = new Set(
  `activemq amqp bean direct direct-vm disruptor file jms kafka kamelet mock paho platform-http quartz ref rest
  scheduler seda servlet sjms sjms2 spring-rabbitmq stub timer vertx vm`.split(/\s+/),
);

/** `from(direct:orders)` or `from(ftp:…)`. */
export function routeLabel(uri: string): string {
  const [, scheme, path = ''] = /^\s*([\w+-]+)(?::([^?]*)|\?|$)/.exec(uri) ?? [];
  if (scheme === undefined)
    return `from(${/^\s*(\{\{|\$\{)/.test(uri) ? nameLabel(uri).replace(/(\}+).*/s, '$1') : '…'})`;
  if (path === '') return `from(${scheme})`;
  return `from(${scheme}:${NAMED_CHANNELS.has(scheme) && !/@|:\/\//.test(path) ? nameLabel(path) : '…'})`;
}

/** A bean's name as written, without the defaults of placeholders and the arguments of a call. */
export function nameLabel(written: string): string {
  if (written.includes('@') && /[:/]/.test(written)) return '…';
  return written
    .replaceAll(HOLE, '…')
    .replace(/(\{\{\??(?:(?:env|sys):)?[^:{}]*):.*/s, '$1}}')
    .replace(/(\$(?:simple)?\{[^:{}]*):.*/s, '$1}')
    .replace(/\(.*/s, '(…)');
}
