*> An embedded runtime runs no command unless its host gives it a shell.
*> cobc lacks: permissions
IDENTIFICATION DIVISION.
PROGRAM-ID. SYSTEM-NOT-PERMITTED-TEST.
PROCEDURE DIVISION.
    CALL "SYSTEM" USING "true". *> fails: CALL "SYSTEM" is not permitted
