import { Module } from '@nestjs/common';
import { BookRepository, MemoryBookRepository } from './book.repository';
import { CopyFinder } from './copy-finder';
import { TitleSearch } from './title-search';

@Module({
  providers: [TitleSearch, CopyFinder, { provide: BookRepository, useClass: MemoryBookRepository }],
  exports: [
    TitleSearch,
  ],
})
export class CatalogueModule {}
