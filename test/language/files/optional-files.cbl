*> An OPTIONAL file that is absent reads as empty, and is made by EXTEND and I-O.
*> cobc differs: A READ by key of an absent OPTIONAL file gives status 23, as the standard says.
IDENTIFICATION DIVISION.
PROGRAM-ID. OPTIONAL-FILES.
ENVIRONMENT DIVISION.
INPUT-OUTPUT SECTION.
FILE-CONTROL.
    SELECT OPTIONAL F ASSIGN "optional.dat" STATUS FS.
    SELECT OPTIONAL G ASSIGN "optional.rel" ORGANIZATION RELATIVE
        ACCESS DYNAMIC RELATIVE KEY K STATUS FS.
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
    OPEN INPUT F DISPLAY FS         *> expect: 05
    READ F DISPLAY FS               *> expect: 10
    READ F DISPLAY FS               *> expect: 46
    CLOSE F DISPLAY FS              *> expect: 00
    OPEN EXTEND F DISPLAY FS        *> expect: 05
    WRITE R FROM "NEW"
    CLOSE F
    OPEN INPUT F DISPLAY FS         *> expect: 00
    READ F DISPLAY R                *> expect: NEW
    OPEN INPUT G DISPLAY FS         *> expect: 05
    READ G DISPLAY FS               *> expect: 23
                                    *> cobc shows: 10
    START G DISPLAY FS              *> expect: 23
    CLOSE G
    OPEN I-O G DISPLAY FS           *> expect: 05
    WRITE S DISPLAY FS              *> expect: 00
    CLOSE F G
    STOP RUN.
