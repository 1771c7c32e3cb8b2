*> Duplicates come in the order of their writing, and status 02 tells of them.
*> cobc differs: A READ gives status 02 when the next record has the same alternate key, as the standard says.
IDENTIFICATION DIVISION.
PROGRAM-ID. ALTERNATES.
ENVIRONMENT DIVISION.
INPUT-OUTPUT SECTION.
FILE-CONTROL.
    SELECT STAFF ASSIGN TO "staff" ORGANIZATION INDEXED ACCESS DYNAMIC
        RECORD KEY STAFF-ID
        ALTERNATE RECORD KEY TEAM WITH DUPLICATES
        ALTERNATE RECORD KEY BADGE
        FILE STATUS FS.
DATA DIVISION.
FILE SECTION.
FD  STAFF.
01  PERSON.
    05  STAFF-ID    PIC 9.
    05  TEAM        PIC X.
    05  BADGE       PIC X.
WORKING-STORAGE SECTION.
01  FS              PIC XX.
PROCEDURE DIVISION.
    OPEN OUTPUT STAFF
    WRITE PERSON FROM "3Ax" DISPLAY FS  *> expect: 00
    WRITE PERSON FROM "1Ay" DISPLAY FS  *> expect: 02
    WRITE PERSON FROM "2By" DISPLAY FS  *> expect: 22
    WRITE PERSON FROM "2Bz" DISPLAY FS  *> expect: 00
    CLOSE STAFF
    OPEN I-O STAFF
    REWRITE PERSON FROM "2Az" DISPLAY FS  *> expect: 02
    READ STAFF KEY TEAM DISPLAY FS " " PERSON  *> expect: 02 3Ax
                                               *> cobc shows: 00 3Ax
    READ STAFF NEXT DISPLAY FS " " PERSON  *> expect: 02 1Ay
                                           *> cobc shows: 00 1Ay
    READ STAFF NEXT DISPLAY FS " " PERSON  *> expect: 00 2Az
    READ STAFF NEXT DISPLAY FS  *> expect: 10
    CLOSE STAFF.
