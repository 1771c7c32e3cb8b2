*> Moving a numeric-edited item to a numeric one recovers its value and sign.
*> cobc differs: De-editing takes DB as a sign and an inserted 0 as no digit, as the standard says.
IDENTIFICATION DIVISION.
PROGRAM-ID. DE-EDITING.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 CREDIT    PIC $**,**9.99CR.
01 DEBIT     PIC ZZ9.9DB.
01 THOUSANDS PIC ZZ9,000.
01 HUNDREDS  PIC ZZ9PP.
01 AMOUNT    PIC S9(6)V99 COMP-3.
01 SHOWN     PIC -(6)9.99.
PROCEDURE DIVISION.
    MOVE -1234.56 TO CREDIT DEBIT
    MOVE CREDIT TO AMOUNT
    MOVE AMOUNT TO SHOWN
    DISPLAY "[" SHOWN "]"  *> expect: [  -1234.56]
    MOVE DEBIT TO SHOWN
    DISPLAY "[" SHOWN "]"  *> expect: [   -234.50]
                           *> cobc shows: [    234.50]
    MOVE 12 TO THOUSANDS
    MOVE THOUSANDS TO SHOWN
    DISPLAY "[" THOUSANDS "|" SHOWN "]"  *> expect: [ 12,000|     12.00]
                                         *> cobc shows: [ 12,000|  12000.00]
    MOVE 1234 TO HUNDREDS
    MOVE HUNDREDS TO SHOWN
    DISPLAY "[" HUNDREDS "|" SHOWN "]"   *> expect: [ 12|   1200.00]
    STOP RUN.
