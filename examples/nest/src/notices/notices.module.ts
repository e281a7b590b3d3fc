import { DynamicModule, Module } from '@nestjs/common';
import { NOTICE_OPTIONS, NoticeOptions, Notifier } from './notifier';

@Module({})
export class NoticesModule {
  static forRoot(options: NoticeOptions): DynamicModule {
    return {
      module: NoticesModule,
      global: true,
      providers: [Notifier, { provide: NOTICE_OPTIONS, useValue: options }],
      exports: [Notifier],
    };
  }
}
