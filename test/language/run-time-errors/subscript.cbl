       >>SOURCE FREE
*> The error names the item, the line and the PERFORMs in progress.
*> cobc lacks: checks that are on by default
IDENTIFICATION DIVISION.
PROGRAM-ID. MAIN.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 CELLS.
   05 CELL PIC 9 OCCURS 3.
01 I PIC S9(4) COMP.
PROCEDURE DIVISION.
    PERFORM FILL VARYING I FROM 1 BY 1 UNTIL I > 4.
FILL.
    MOVE I TO CELL (I).
    *> fails: subscript 4 of CELL is outside 1 to 3
    *> fails: in FILL of MAIN
    *> fails: :14
