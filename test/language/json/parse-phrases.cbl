       >>SOURCE FREE
*> Anonymous arrays, nulls and suppressed items. Under ibm the rest of a receiving item is left alone.
*> options: {"dialect": "ibm"}
*> cobc lacks: JSON, as Debian builds it
IDENTIFICATION DIVISION.
PROGRAM-ID. PARSE-PHRASES.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 READINGS.
   05 READING OCCURS 2.
      10 STATE PIC X.
      10 DEGREES PIC 99 VALUE 11.
      10 PLACE PIC X(3) VALUE "old".
      10 SECRET PIC X VALUE "s".
01 TEXT-AREA PIC X(90) VALUE '[{"degrees":null,"place":null,"secret":"x"},{"degrees":20,"place":"new"}]'.
PROCEDURE DIVISION.
    JSON PARSE TEXT-AREA INTO READING
        INDICATING DEGREES IS JSON NULL USING "N" AND "V" IN STATE
        NAME READING OMITTED
        SUPPRESS SECRET
        CONVERTING PLACE FROM JSON NULL USING SPACES
    IF JSON-STATUS = 0 DISPLAY READINGS END-IF  *> expect: N11   sV20news
    JSON GENERATE TEXT-AREA FROM PLACE (2)
    DISPLAY TEXT-AREA (1:20).  *> expect: {"PLACE":"new"}l,"pl
