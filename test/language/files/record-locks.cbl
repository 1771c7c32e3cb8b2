*> A record lock holds against another connector until REWRITE, UNLOCK or COMMIT.
*> cobc lacks: locks between the connectors of one run unit
IDENTIFICATION DIVISION.
PROGRAM-ID. RECORD-LOCKS.
ENVIRONMENT DIVISION.
INPUT-OUTPUT SECTION.
FILE-CONTROL.
    SELECT F ASSIGN "locks.rel" ORGANIZATION RELATIVE ACCESS RANDOM
        RELATIVE KEY K LOCK MODE AUTOMATIC STATUS FS.
    SELECT G ASSIGN "locks.rel" ORGANIZATION RELATIVE ACCESS RANDOM
        RELATIVE KEY K LOCK MODE MANUAL STATUS FS.
DATA DIVISION.
FILE SECTION.
FD F.
01 R PIC X(3).
FD G.
01 S PIC X(3).
WORKING-STORAGE SECTION.
01 FS PIC XX.
01 K PIC 9 VALUE 1.
PROCEDURE DIVISION.
    OPEN OUTPUT F WRITE R FROM "OLD"
    OPEN INPUT G DISPLAY FS                 *> expect: 61
    CLOSE F
    OPEN I-O F G
    READ F
    READ G DISPLAY FS                       *> expect: 51
    DELETE G DISPLAY FS                     *> expect: 51
    READ G IGNORING LOCK DISPLAY S          *> expect: OLD
    REWRITE R FROM "NEW"
    READ G WITH LOCK DISPLAY S              *> expect: NEW
    READ F DISPLAY FS                       *> expect: 51
    UNLOCK G
    READ F DISPLAY FS                       *> expect: 00
    COMMIT
    READ G DISPLAY FS                       *> expect: 00
    CLOSE F G
    STOP RUN.
