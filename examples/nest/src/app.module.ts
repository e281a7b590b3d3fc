import { Module } from '@nestjs/common';
import { CatalogueModule } from './catalogue/catalogue.module';
import { LoansModule } from './loans/loans.module';
import { NoticesModule } from './notices/notices.module';

@Module({
  imports: [CatalogueModule, LoansModule, NoticesModule.forRoot({ sender: 'Front desk' })],
})
export class AppModule {}
