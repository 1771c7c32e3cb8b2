       >>SOURCE FREE
*> >>IF chooses lines, nests, and does not read what it omits.
>>DEFINE LEVEL AS 2
>>DEFINE REGION AS "EU"
IDENTIFICATION DIVISION.
PROGRAM-ID. BRANCHES.
PROCEDURE DIVISION.
>>IF LEVEL > 1
    DISPLAY "above one"  *> expect: above one
>>IF REGION = "US"
      this isn't COBOL
>>ELIF REGION = "EU"
    DISPLAY "Europe"  *> expect: Europe
>>ELSE
    DISPLAY "elsewhere"
>>END-IF
>>ELSE
>>IF LEVEL = 2
    DISPLAY "within an omitted branch"
>>END-IF
>>END-IF
>>DEFINE LEVEL AS OFF
>>IF LEVEL IS NOT DEFINED
    DISPLAY "no level"  *> expect: no level
>>END-IF
>>DEFINE REGION AS "US" OVERRIDE
>>IF REGION NOT = "EU"
    DISPLAY "overridden"  *> expect: overridden
>>END-IF
>>IF P64 IS SET
    DISPLAY "wide pointers"  *> expect: wide pointers
>>END-IF
    STOP RUN.
