*> DEPENDING ON gives the length to write and takes the length read, which INTO then moves.
*> cobc differs: A WRITE with DEPENDING ON outside the file's record lengths gives status 44, as the standard says.
IDENTIFICATION DIVISION.
PROGRAM-ID. RECORD-VARYING.
ENVIRONMENT DIVISION.
INPUT-OUTPUT SECTION.
FILE-CONTROL.
    SELECT F ASSIGN "varying.dat" STATUS FS.
DATA DIVISION.
FILE SECTION.
FD F RECORD VARYING 2 TO 6 DEPENDING ON N.
01 R PIC X(6).
WORKING-STORAGE SECTION.
01 FS PIC XX.
01 N PIC S99.
01 W PIC X(6).
PROCEDURE DIVISION.
    OPEN OUTPUT F
    MOVE "ABCDEF" TO R
    MOVE 1 TO N WRITE R DISPLAY FS      *> expect: 44
    MOVE 7 TO N WRITE R DISPLAY FS      *> expect: 44
    MOVE -3 TO N WRITE R DISPLAY FS     *> expect: 44
    MOVE 6 TO N WRITE R
    MOVE 3 TO N WRITE R
    CLOSE F
    OPEN INPUT F
    READ F INTO W DISPLAY N " " W "|"   *> expect: +06 ABCDEF|
    READ F INTO W DISPLAY N " " W "|"   *> expect: +03 ABC   |
    MOVE "KEPT" TO W
    READ F INTO W
        AT END DISPLAY N " " W "|"      *> expect: +03 KEPT  |
    END-READ
    CLOSE F
    STOP RUN.
