import { Inject, Injectable, Module } from '@nestjs/common';
import { Reflector } from '@nestjs/core';

@Injectable()
export class Database {}

@Injectable()
export class OrderStore {
  constructor(
    readonly database: Database,
    readonly reflector: Reflector,
  ) {}
}

@Injectable()
export class Stock {
  constructor(@Inject('supplier') readonly supplier: object) {}
}

@Injectable()
export class Supplier {
  constructor(readonly stock: Stock) {}
}

@Module({ providers: [Database, OrderStore, Stock, { provide: 'supplier', useClass: Supplier }], exports: [OrderStore] })
export class StorageModule {}
