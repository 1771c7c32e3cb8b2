       >>SOURCE FREE
*> DEBUG-CONTENTS says how control came to a procedure, and DEBUG-LINE from where.
*> cobc differs: DEBUG-LINE and DEBUG-CONTENTS tell how control came to a procedure, as the standard says.
IDENTIFICATION DIVISION.
PROGRAM-ID. PROCEDURES.
*> options: {"env": {"COB_SET_DEBUG": "Y"}}
ENVIRONMENT DIVISION.
CONFIGURATION SECTION.
SOURCE-COMPUTER. ANY-COMPUTER WITH DEBUGGING MODE.
PROCEDURE DIVISION.
DECLARATIVES.
WATCH SECTION.
    USE FOR DEBUGGING ON ALL PROCEDURES.
    DISPLAY DEBUG-LINE (5:) " " DEBUG-NAME (1:7) DEBUG-CONTENTS.
END DECLARATIVES.
MAIN SECTION.                      *> expect: 18 MAIN   START PROGRAM
BEGIN.                             *> expect: 18 BEGIN  FALL THROUGH
    PERFORM HELPER 2 TIMES         *> expect: 18 HELPER PERFORM LOOP
                                   *> expect: 18 HELPER PERFORM LOOP
    ALTER FORK TO FINISH.          *> expect: 20 FORK   FINISH
FORK.                              *> expect: 20 FORK   FALL THROUGH
    GO TO HELPER.                  *> expect: 22 FINISH
HELPER.
    CONTINUE.
FINISH.
    STOP RUN.
