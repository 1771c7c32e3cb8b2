       >>SOURCE FREE
*> The first WHEN that matches is taken, with ALSO, THRU, ANY and NOT.
IDENTIFICATION DIVISION.
PROGRAM-ID. MAIN.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 N PIC 99.
01 KIND PIC X VALUE "B".
PROCEDURE DIVISION.
    PERFORM VARYING N FROM 0 BY 5 UNTIL N > 15
        EVALUATE N ALSO KIND ALSO TRUE
            WHEN 0 ALSO NOT "B" ALSO ANY DISPLAY "never"
            WHEN 1 THRU 5 ALSO "A" THRU "C" ALSO N > 4 DISPLAY "small"
            WHEN 0 ALSO ANY ALSO ANY
            WHEN 2 * 5 ALSO ANY ALSO ANY DISPLAY "round"
            WHEN OTHER DISPLAY "other"
        END-EVALUATE
    END-PERFORM.
    *> expect: round
    *> expect: small
    *> expect: round
    *> expect: other
