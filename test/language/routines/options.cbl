*> CBL_GC_GETOPT takes short and long options, and passes over operands.
*> options: {"args": ["-ab", "12", "operand", "-c3", "--qu", "--limit=123456", "-z", "--", "-a"]}
*> cobc differs: CBL_GC_GETOPT pads the value of an option with spaces; GnuCOBOL pads it with NULs.
IDENTIFICATION DIVISION.
PROGRAM-ID. OPTIONS-TEST.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 SHORT-OPTIONS PIC X(8) VALUE "ab:c::".
01 LONG-OPTIONS.
   05 OCCURS 2.
      10 OPTION-NAME PIC X(25).
      10 TAKES-VALUE PIC 9.
      10 FLAG-PLACE  POINTER VALUE NULL.
      10 STANDS-FOR  PIC X(4).
01 WHICH        PIC 99.
01 LETTER       PIC X(4).
01 OPTION-VALUE PIC X(4).
01 OUTCOME      PIC 99.
PROCEDURE DIVISION.
    MOVE "limit" TO OPTION-NAME (1)  MOVE 1 TO TAKES-VALUE (1)  MOVE "l" TO STANDS-FOR (1)
    MOVE "quiet" TO OPTION-NAME (2)  MOVE 0 TO TAKES-VALUE (2)  MOVE "q" TO STANDS-FOR (2)
    PERFORM FOREVER
        MOVE SPACES TO OPTION-VALUE
        CALL "CBL_GC_GETOPT" USING SHORT-OPTIONS LONG-OPTIONS WHICH BY VALUE 0
            BY REFERENCE LETTER OPTION-VALUE
        IF RETURN-CODE = -1 EXIT PERFORM END-IF
        MOVE RETURN-CODE TO OUTCOME
        DISPLAY OUTCOME " " LETTER (1:1) " " OPTION-VALUE
    END-PERFORM
    *> expect: 03 a
    *> expect: 03 b 12
    *> expect: 03 c 3
    *> expect: 03 q
    *> expect: 02 l 1234
    *> expect: 63 ?
    STOP RUN RETURNING 0.
