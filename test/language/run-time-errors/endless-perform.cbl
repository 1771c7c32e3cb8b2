       >>SOURCE FREE
*> cobc lacks: a limit on unfinished PERFORMs
IDENTIFICATION DIVISION.
PROGRAM-ID. MAIN.
PROCEDURE DIVISION.
AGAIN.
    PERFORM AGAIN.  *> fails: PERFORMs are unfinished
