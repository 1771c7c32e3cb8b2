       >>SOURCE FREE
*> SEARCH goes on from its index, and SEARCH ALL follows ascending and descending keys.
*> cobc differs: SEARCH VARYING adds 1 to the item at each step, as the standard says, rather than copying the index into it.
IDENTIFICATION DIVISION.
PROGRAM-ID. MAIN.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 RATES VALUE "A91A52A13B74C25".
   05 RATE OCCURS 5 ASCENDING ZONE DESCENDING BAND INDEXED BY R.
      10 ZONE PIC X.
      10 BAND PIC 9.
      10 PRICE PIC 9.
01 STEPS PIC 9 VALUE 0.
PROCEDURE DIVISION.
    SET R TO 2.
    SEARCH RATE VARYING STEPS WHEN BAND (R) > 6 DISPLAY PRICE (R) STEPS.  *> expect: 42
    *> cobc shows: 44
    SEARCH RATE AT END DISPLAY "none" WHEN ZONE (R) = "A" DISPLAY "found".  *> expect: none
    SEARCH ALL RATE WHEN ZONE (R) = "A" AND BAND (R) = 1 DISPLAY PRICE (R).  *> expect: 3
    SEARCH ALL RATE AT END DISPLAY "none" WHEN ZONE (R) = "B" AND BAND (R) = 1 DISPLAY "found".  *> expect: none
