*> Relative records are found by number, and READ NEXT and PREVIOUS pass over the gaps.
*> cobc differs: On a relative file READ NEXT gives status 46 after a failed READ, and START leaves the RELATIVE KEY, as the standard says.
IDENTIFICATION DIVISION.
PROGRAM-ID. RELATIVE-ACCESS.
ENVIRONMENT DIVISION.
INPUT-OUTPUT SECTION.
FILE-CONTROL.
    SELECT F ASSIGN "numbers.rel" ORGANIZATION RELATIVE
        ACCESS DYNAMIC RELATIVE KEY K STATUS FS.
DATA DIVISION.
FILE SECTION.
FD F.
01 R PIC X(5).
WORKING-STORAGE SECTION.
01 FS PIC XX.
01 K PIC 99.
PROCEDURE DIVISION.
    OPEN OUTPUT F
    MOVE 7 TO K WRITE R FROM "SEVEN"
    MOVE 3 TO K WRITE R FROM "THREE"
    MOVE 40 TO K WRITE R FROM "FORTY"
    WRITE R INVALID KEY DISPLAY FS END-WRITE        *> expect: 22
    MOVE 0 TO K WRITE R DISPLAY FS                  *> expect: 24
    CLOSE F
    OPEN I-O F
    READ F NEXT DISPLAY K R                         *> expect: 03THREE
    MOVE 7 TO K DELETE F DISPLAY FS                 *> expect: 00
    READ F NEXT DISPLAY K R                         *> expect: 40FORTY
    READ F NEXT AT END DISPLAY FS END-READ          *> expect: 10
    READ F PREVIOUS DISPLAY K R                     *> expect: 40FORTY
    MOVE 7 TO K
    REWRITE R DISPLAY FS                            *> expect: 23
    READ F INVALID KEY DISPLAY FS END-READ          *> expect: 23
    READ F NEXT DISPLAY FS                          *> expect: 46
    START F KEY < K NOT INVALID KEY DISPLAY K END-START *> expect: 07
    READ F NEXT DISPLAY K R                         *> expect: 03THREE
    START F LAST
    READ F PREVIOUS DISPLAY K R                     *> expect: 40FORTY
    START F KEY > K DISPLAY FS                      *> expect: 23
    CLOSE F
    STOP RUN.
