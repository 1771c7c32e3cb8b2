       >>SOURCE FREE
*> Without checks, a subscript reaches what follows its table.
*> cobc lacks: this way of turning checks off
*> options: {"boundsChecks": false}
IDENTIFICATION DIVISION.
PROGRAM-ID. MAIN.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 ROW-OF.
   05 CELL PIC X OCCURS 3.
   05 BEYOND PIC X VALUE "-".
01 I PIC 9 VALUE 4.
PROCEDURE DIVISION.
    MOVE "x" TO CELL (I).
    DISPLAY BEYOND.  *> expect: x
