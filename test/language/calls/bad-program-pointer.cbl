       >>SOURCE FREE
*> Only a pointer to a program can be called.
*> cobc lacks: a check of the pointer in a CALL
IDENTIFICATION DIVISION.
PROGRAM-ID. MAIN.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 ACTION USAGE PROGRAM-POINTER.
PROCEDURE DIVISION.
    CALL ACTION ON EXCEPTION DISPLAY "null".  *> expect: null
    SET ACTION TO ENTRY "MAIN".
    SET ACTION UP BY 4.
    CALL ACTION.  *> fails: EC-PROGRAM-PTR-NULL: the pointer that is called does not point to a program
