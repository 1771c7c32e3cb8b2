*> A routine never reaches past its argument.
*> cobc differs: A system routine that is given a length greater than its argument ends the run; GnuCOBOL overwrites what follows.
IDENTIFICATION DIVISION.
PROGRAM-ID. SHORT-ARGUMENT-TEST.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 PHRASE PIC X(8).
PROCEDURE DIVISION.
    CALL "CBL_TOUPPER" USING PHRASE BY VALUE 9. *> fails: argument 1 of CBL_TOUPPER has 8 bytes, but needs 9
