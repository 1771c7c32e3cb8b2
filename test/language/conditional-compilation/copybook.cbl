       >>SOURCE FREE
*> What a copybook defines holds after it, and a second COPY is read afresh.
IDENTIFICATION DIVISION.
PROGRAM-ID. COPYBOOK-TEST.
DATA DIVISION.
WORKING-STORAGE SECTION.
COPY "once.cpy".
COPY "once.cpy".
PROCEDURE DIVISION.
>>IF ONCE-COPIED = 1
    DISPLAY TOTAL.  *> expect: 4
>>END-IF
