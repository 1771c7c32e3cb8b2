*> A record number that the RELATIVE KEY cannot hold gives 24 on WRITE and 14 on READ.
*> cobc differs: A WRITE whose record number does not fit the RELATIVE KEY gives status 24, as the standard says.
IDENTIFICATION DIVISION.
PROGRAM-ID. RELATIVE-KEY-TOO-SMALL.
ENVIRONMENT DIVISION.
INPUT-OUTPUT SECTION.
FILE-CONTROL.
    SELECT F ASSIGN "small.rel" ORGANIZATION RELATIVE
        RELATIVE KEY K STATUS FS.
    SELECT G ASSIGN "small.rel" ORGANIZATION RELATIVE.
DATA DIVISION.
FILE SECTION.
FD F.
01 R PIC X.
FD G.
01 S PIC X.
WORKING-STORAGE SECTION.
01 FS PIC XX.
01 K PIC 9.
PROCEDURE DIVISION.
    OPEN OUTPUT F
    PERFORM 9 TIMES WRITE R END-PERFORM
    DISPLAY K " " FS                        *> expect: 9 00
    WRITE R DISPLAY K " " FS                *> expect: 9 24
                                            *> cobc shows: 0 00
    CLOSE F
    OPEN EXTEND G WRITE S CLOSE G
    OPEN INPUT F
    PERFORM 9 TIMES READ F END-PERFORM
    READ F AT END DISPLAY K " " FS END-READ *> expect: 9 14
                                            *> cobc shows: 0 14
    CLOSE F
    STOP RUN.
