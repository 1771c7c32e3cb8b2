*> An UNBOUNDED table is always taken at its present length.
*> options: {"dialect": "ibm"}
*> cobc differs: A MOVE to a record with an UNBOUNDED table fills its present length; GnuCOBOL runs past its storage.
IDENTIFICATION DIVISION.
PROGRAM-ID. UNBOUNDED-TEST.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 ROOM PIC X(6) VALUE "3abc!!".
LINKAGE SECTION.
01 LISTED.
   05 HOW-MANY PIC 9.
   05 CELL     PIC X OCCURS 0 TO UNBOUNDED DEPENDING ON HOW-MANY.
PROCEDURE DIVISION.
    SET ADDRESS OF LISTED TO ADDRESS OF ROOM
    DISPLAY LISTED " " CELL (HOW-MANY) *> expect: 3abc c
    MOVE "3x" TO LISTED
    DISPLAY ROOM. *> expect: 3x  !!
