/* expect: verified
   Relations and functions: readers borrow books, and may reserve those that others hold. */
MACHINE Library

SETS BOOK; READER

VARIABLES stock, borrower, reserved

INVARIANT
  stock <: BOOK &
  borrower : stock +-> READER &
  reserved : stock <-> READER &
  reserved /\ borrower = {}

INITIALISATION stock := {} || borrower := {} || reserved := {}

OPERATIONS
  acquire(book) =
    PRE book : BOOK & book /: stock THEN
      stock := stock \/ {book}
    END;

  lend(book, reader) =
    PRE book : stock - dom(borrower) & reader : READER THEN
      borrower(book) := reader ||
      reserved := reserved - {book |-> reader}
    END;

  reserve(book, reader) =
    PRE book : dom(borrower) & reader : READER & borrower(book) /= reader THEN
      reserved := reserved \/ {book |-> reader}
    END;

  giveBack(book) =
    PRE book : dom(borrower) THEN
      borrower := {book} <<| borrower
    END;

  books <-- loansOf(reader) =
    PRE reader : READER THEN
      books := borrower~[{reader}]
    END
END
