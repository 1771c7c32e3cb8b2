       >>SOURCE FREE
*> cobc lacks: checks that are on by default
IDENTIFICATION DIVISION.
PROGRAM-ID. MAIN.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 WORD PIC X(4).
01 I PIC 9 VALUE 3.
PROCEDURE DIVISION.
    MOVE "ab" TO WORD (I:2).
    DISPLAY "fits".  *> expect: fits
    MOVE "ab" TO WORD (I:I).  *> fails: reference modification (3:3) of WORD is outside its 4 characters
