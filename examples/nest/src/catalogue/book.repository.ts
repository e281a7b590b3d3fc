import { Injectable } from '@nestjs/common';

export interface Book {
  isbn: string;
  title: string;
  copies: number;
}

export abstract class BookRepository {
  abstract all(): Book[];
}

@Injectable()
export class MemoryBookRepository extends BookRepository {
  all(): Book[] {
    return [{ isbn: '1', title: 'A Field Guide to Mosses', copies: 2 }];
  }
}
