*> Each statement needs the file open, and in a mode that allows it.
IDENTIFICATION DIVISION.
PROGRAM-ID. OPEN-MODE-STATUSES.
ENVIRONMENT DIVISION.
INPUT-OUTPUT SECTION.
FILE-CONTROL.
    SELECT F ASSIGN "modes.dat" STATUS FS.
DATA DIVISION.
FILE SECTION.
FD F.
01 R PIC X(4).
WORKING-STORAGE SECTION.
01 FS PIC XX.
PROCEDURE DIVISION.
    CLOSE F DISPLAY FS              *> expect: 42
    READ F DISPLAY FS               *> expect: 47
    WRITE R DISPLAY FS              *> expect: 48
    REWRITE R DISPLAY FS            *> expect: 49
    OPEN INPUT F DISPLAY FS         *> expect: 35
    OPEN OUTPUT F DISPLAY FS        *> expect: 00
    OPEN OUTPUT F DISPLAY FS        *> expect: 41
    READ F DISPLAY FS               *> expect: 47
    WRITE R FROM "ONE" DISPLAY FS   *> expect: 00
    CLOSE F REEL DISPLAY FS         *> expect: 07
    WRITE R FROM "TWO" DISPLAY FS   *> expect: 00
    CLOSE F NO REWIND DISPLAY FS    *> expect: 07
    OPEN I-O F
    WRITE R DISPLAY FS              *> expect: 48
    READ F DISPLAY FS               *> expect: 00
    READ F DISPLAY FS               *> expect: 00
    READ F DISPLAY FS               *> expect: 10
    READ F DISPLAY FS               *> expect: 46
    CLOSE F WITH LOCK DISPLAY FS    *> expect: 00
    OPEN INPUT F DISPLAY FS         *> expect: 38
    STOP RUN.
