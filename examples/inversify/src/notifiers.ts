import { injectable } from 'inversify';

export interface Notifier {
  send(message: string): void;
}

@injectable()
export class Logbook implements Notifier {
  send(message: string) {
    console.log(message);
  }
}

@injectable()
export class Pager implements Notifier {
  send(message: string) {
    console.error(message);
  }
}
