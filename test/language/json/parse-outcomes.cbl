       >>SOURCE FREE
*> JSON-CODE says why the statement stopped, and JSON-STATUS what it passed over.
*> cobc lacks: JSON, as Debian builds it
IDENTIFICATION DIVISION.
PROGRAM-ID. PARSE-OUTCOMES.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 R.
   05 A PIC 9.
   05 B PIC X(3).
   05 FILLER.
      10 T PIC 9 OCCURS 2.
01 TEXT-AREA PIC X(60).
01 SHOWN-CODE PIC 999.
01 SHOWN-STATUS PIC 999.
PROCEDURE DIVISION.
MAIN.
    MOVE '{"r":{"a":1,"b":"x","t":[1,2]}}' TO TEXT-AREA PERFORM TRY  *> expect: 000 000 1 x   12
    MOVE '{"r":{"a":1,"z":{}}}' TO TEXT-AREA PERFORM TRY  *> expect: 000 003 1     00
    MOVE '{"r":{"a":1,"A":1,"b":null,"t":[5]}}' TO TEXT-AREA PERFORM TRY  *> expect: 000 044 1     50
    MOVE '{"r":{"a":23,"b":"abé","t":[null,2,3]}}' TO TEXT-AREA PERFORM TRY  *> expect: 000 464 3 ab  02
    MOVE '{"r":{"a":1,}}' TO TEXT-AREA PERFORM TRY  *> expect: 100 000 0     00
    MOVE ' ' TO TEXT-AREA PERFORM TRY  *> expect: 101 000 0     00
    MOVE '{"r":{"a":1}} x' TO TEXT-AREA PERFORM TRY  *> expect: 102 000 0     00
    MOVE '{"r":{"a":1,"a":2,"b":"x"}}' TO TEXT-AREA PERFORM TRY  *> expect: 103 000 1     00
    MOVE '{"r":{"a":"one"}}' TO TEXT-AREA PERFORM TRY  *> expect: 104 000 0     00
    MOVE '{"s":{"a":1}}' TO TEXT-AREA PERFORM TRY  *> expect: 106 003 0     00
    MOVE '{"r":{"a":true}}' TO TEXT-AREA PERFORM TRY  *> expect: 107 000 0     00
    MOVE '[1]' TO TEXT-AREA PERFORM TRY  *> expect: 108 000 0     00
    STOP RUN.
TRY.
    INITIALIZE R
    JSON PARSE TEXT-AREA INTO R
    MOVE JSON-CODE TO SHOWN-CODE
    MOVE JSON-STATUS TO SHOWN-STATUS
    DISPLAY SHOWN-CODE " " SHOWN-STATUS " " A " " B " " T (1) T (2).
