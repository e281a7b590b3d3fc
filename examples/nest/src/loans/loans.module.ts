import { Module } from '@nestjs/common';
import { CatalogueModule } from '../catalogue/catalogue.module';
import { FineCalculator } from './fines';
import { LoanService } from './loan.service';
import { LoansController } from './loans.controller';

@Module({
  imports: [CatalogueModule],
  controllers: [LoansController],
  providers: [
    LoanService,
    FineCalculator,
    // Fault: these two factories need each other.
    { provide: 'LOAN_DAYS', useFactory: (grace: number) => 28 - grace, inject: ['GRACE_DAYS'] },
    { provide: 'GRACE_DAYS', useFactory: (loan: number) => loan / 7, inject: ['LOAN_DAYS'] },
  ],
})
export class LoansModule {}
