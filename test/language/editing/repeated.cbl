       >>SOURCE FREE
*> Values of the same sign and length share a template, in which none leaves a digit behind.
IDENTIFICATION DIVISION.
PROGRAM-ID. MAIN.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 AMOUNT PIC S9(5)V99.
01 SHOWN PIC $$,$$9.99CR.
01 STARRED PIC **9.9-.
PROCEDURE DIVISION.
    PERFORM VARYING AMOUNT FROM -1877.77 BY 751.11 UNTIL AMOUNT > 1900
        MOVE AMOUNT TO SHOWN STARRED
        DISPLAY "[" SHOWN "] " STARRED "|"
    END-PERFORM.
    *> expect: [$1,877.77CR] 877.7-|
    *> expect: [$1,126.66CR] 126.6-|
    *> expect: [  $375.55CR] 375.5-|
    *> expect: [  $375.56  ] 375.5 |
    *> expect: [$1,126.67  ] 126.6 |
    *> expect: [$1,877.78  ] 877.7 |
