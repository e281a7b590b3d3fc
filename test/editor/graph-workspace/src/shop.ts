import { Controller, Injectable, Module } from '@nestjs/common';
import { OrderStore, StorageModule } from './storage';

@Injectable()
export class FraudCheck {}

@Injectable()
export class Checkout {
  constructor(
    readonly orders: OrderStore,
    readonly fraud: FraudCheck,
  ) {}
}

@Controller()
export class Till {
  constructor(readonly checkout: Checkout) {}
}

@Module({
  imports: [StorageModule],
  controllers: [Till],
  providers: [
    Checkout,
  ],
})
export class ShopModule {}
