       >>SOURCE FREE
*> The return from a PERFORM does not put an independent segment in its initial state.
IDENTIFICATION DIVISION.
PROGRAM-ID. MAIN.
PROCEDURE DIVISION.
INDEPENDENT SECTION 70.
SWITCH-POINT. GO TO FIRST-TIME.
FIRST-TIME.
    ALTER SWITCH-POINT TO SECOND-TIME.
    PERFORM RESIDENT.  *> expect: resident
    GO TO SWITCH-POINT.
SECOND-TIME.
    DISPLAY "altered".  *> expect: altered
    STOP RUN.
RESIDENT SECTION 1.
    DISPLAY "resident".
