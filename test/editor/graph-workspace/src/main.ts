import { NestFactory } from '@nestjs/core';
import { BackupModule } from './backup';
import { ShopModule } from './shop';

void NestFactory.create(ShopModule);
void NestFactory.createApplicationContext(BackupModule);
