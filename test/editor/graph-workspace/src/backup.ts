import { Injectable, Module } from '@nestjs/common';

@Injectable()
export class Archiver {}

@Module({ providers: [Archiver] })
export class BackupModule {}
