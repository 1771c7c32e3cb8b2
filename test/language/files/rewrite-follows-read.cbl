*> In sequential access, REWRITE replaces the record just read with one of its length.
IDENTIFICATION DIVISION.
PROGRAM-ID. REWRITE-FOLLOWS-READ.
ENVIRONMENT DIVISION.
INPUT-OUTPUT SECTION.
FILE-CONTROL.
    SELECT F ASSIGN "rewrite.dat" STATUS FS.
DATA DIVISION.
FILE SECTION.
FD F.
01 SHORT-R PIC X(2).
01 LONG-R PIC X(4).
WORKING-STORAGE SECTION.
01 FS PIC XX.
PROCEDURE DIVISION.
    OPEN OUTPUT F
    WRITE LONG-R FROM "AAAA"
    WRITE SHORT-R FROM "BB"
    WRITE LONG-R FROM "CCCC"
    CLOSE F
    OPEN I-O F
    REWRITE LONG-R DISPLAY FS               *> expect: 43
    READ F
    REWRITE SHORT-R DISPLAY FS              *> expect: 44
    READ F
    REWRITE SHORT-R FROM "bb" DISPLAY FS    *> expect: 00
    REWRITE SHORT-R DISPLAY FS              *> expect: 43
    READ F
    REWRITE LONG-R FROM "cccc" DISPLAY FS   *> expect: 00
    CLOSE F
    OPEN INPUT F
    READ F DISPLAY LONG-R                   *> expect: AAAA
    READ F DISPLAY SHORT-R                  *> expect: bb
    READ F DISPLAY LONG-R                   *> expect: cccc
    CLOSE F
    STOP RUN.
