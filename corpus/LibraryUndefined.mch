/* expect: fails well-definedness whoHas
   whoHas applies a partial function to a book that may be on the shelf. */
MACHINE LibraryUndefined

SETS BOOK; READER

VARIABLES borrower

INVARIANT borrower : BOOK +-> READER

INITIALISATION borrower := {}

OPERATIONS
  lend(book, reader) =
    PRE book : BOOK & book /: dom(borrower) & reader : READER THEN
      borrower(book) := reader
    END;

  reader <-- whoHas(book) =
    PRE book : BOOK THEN
      reader := borrower(book)
    END
END
