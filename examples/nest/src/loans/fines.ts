import { Inject, Injectable } from '@nestjs/common';

@Injectable()
export class FineCalculator {
  constructor(@Inject('GRACE_DAYS') private readonly graceDays: number) {}

  centsFor(daysLate: number): number {
    return Math.max(0, daysLate - this.graceDays) * 20;
  }
}
