       >>SOURCE FREE
*> cobc lacks: checks that are on by default
IDENTIFICATION DIVISION.
PROGRAM-ID. MAIN.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 WORD PIC X(4).
01 N PIC S9 VALUE -1.
PROCEDURE DIVISION.
    DISPLAY WORD (1:N).  *> fails: reference modification (1:-1) of WORD
