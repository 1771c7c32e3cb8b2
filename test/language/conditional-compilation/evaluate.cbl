       >>SOURCE FREE
*> >>EVALUATE, with arithmetic and combined conditions.
*> cobc lacks: >>EVALUATE
>>DEFINE WIDTH AS (2 + 3) * 3 / 2
IDENTIFICATION DIVISION.
PROGRAM-ID. EVALUATE-TEST.
PROCEDURE DIVISION.
>>EVALUATE WIDTH
>>WHEN 1
    DISPLAY "one"
>>WHEN 5 THRU 9
    DISPLAY "five to nine"  *> expect: five to nine
>>WHEN 7
    DISPLAY "seven"
>>WHEN OTHER
    DISPLAY "other"
>>END-EVALUATE
>>EVALUATE TRUE
>>WHEN WIDTH > 3 AND (MISSING IS DEFINED OR NOT WIDTH = 7)
    DISPLAY "first"
>>WHEN (WIDTH + 1) * 2 IS GREATER THAN OR EQUAL TO 17
    DISPLAY "second"
>>WHEN OTHER
    DISPLAY "neither"  *> expect: neither
>>END-EVALUATE
    STOP RUN.
