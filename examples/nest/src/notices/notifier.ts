import { Inject, Injectable } from '@nestjs/common';

export const NOTICE_OPTIONS = Symbol('NOTICE_OPTIONS');

export interface NoticeOptions {
  sender: string;
}

@Injectable()
export class Notifier {
  constructor(@Inject(NOTICE_OPTIONS) private readonly options: NoticeOptions) {}

  send(text: string): void {
    console.log(`${this.options.sender}: ${text}`);
  }
}
