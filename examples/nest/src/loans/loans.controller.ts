import { Controller, Get, Param, ParseIntPipe, Post } from '@nestjs/common';
import { FineCalculator } from './fines';
import { LoanService } from './loan.service';

@Controller('loans')
export class LoansController {
  constructor(
    private readonly loans: LoanService,
    private readonly fines: FineCalculator,
  ) {}

  @Post(':title')
  lend(@Param('title') title: string) {
    return this.loans.lend(title);
  }

  @Get('fine/:days')
  fine(@Param('days', ParseIntPipe) days: number) {
    return this.fines.centsFor(days);
  }
}
