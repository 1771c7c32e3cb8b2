*> A floating symbol stands just before the first digit shown. Its first position holds no digit.
IDENTIFICATION DIVISION.
PROGRAM-ID. FLOATING-INSERTION.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 PRICE   PIC $$,$$9.99.
01 CHANGE  PIC ++++.
01 BALANCE PIC -$$$9.
01 WIDE    PIC -(30)9.9(7).
PROCEDURE DIVISION.
    MOVE 123.45 TO PRICE
    DISPLAY "[" PRICE "]"    *> expect: [  $123.45]
    MOVE 91234 TO PRICE
    DISPLAY "[" PRICE "]"    *> expect: [$1,234.00]
    MOVE -7 TO CHANGE
    DISPLAY "[" CHANGE "]"   *> expect: [  -7]
    MOVE 12345 TO CHANGE
    DISPLAY "[" CHANGE "]"   *> expect: [+345]
    MOVE -7 TO BALANCE
    DISPLAY "[" BALANCE "]"  *> expect: [-  $7]
    MOVE -1234567890123456789012345678.5 TO WIDE
    DISPLAY "[" WIDE "]"     *> expect: [  -1234567890123456789012345678.5000000]
    STOP RUN.
