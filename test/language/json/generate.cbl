       >>SOURCE FREE
*> Names keep their letter case, numbers every digit; FILLER and REDEFINES are left out.
*> cobc lacks: JSON, as Debian builds it
IDENTIFICATION DIVISION.
PROGRAM-ID. GENERATE-TEST.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 Sale.
   05 id-number PIC 9(6) VALUE 42.
   05 Customer.
      10 full-name PIC X(12) VALUE 'Zoë "Z" \'.
      10 FILLER PIC X(2).
      10 vip PIC X VALUE "Y".
         88 is-vip VALUE "Y" FALSE "N".
   05 total PIC S9(20)V99 COMP-3 VALUE -12345678901234567890.10.
   05 raw-total REDEFINES total PIC X(12).
   05 FILLER.
      10 discount PIC V99 VALUE 0.
      10 note PIC X(5).
   05 line-count PIC 9 VALUE 2.
   05 sale-line OCCURS 0 TO 3 DEPENDING ON line-count.
      10 weight COMP-1 VALUE 0.1.
      10 tag PIC N(2) OCCURS 2 VALUE N"東".
01 TEXT-AREA PIC X(300).
01 TEXT-LENGTH PIC 999.
PROCEDURE DIVISION.
    JSON GENERATE TEXT-AREA FROM Customer COUNT IN TEXT-LENGTH
    DISPLAY TEXT-AREA (1:TEXT-LENGTH)  *> expect: {"Customer":{"full-name":"Zoë \"Z\" \\","vip":"Y"}}
    JSON GENERATE TEXT-AREA FROM Sale SUPPRESS Customer sale-line
    DISPLAY TEXT-AREA
    *> expect: {"Sale":{"id-number":42,"total":-12345678901234567890.10,"discount":0.00,"note":" ","line-count":2}}
    JSON GENERATE TEXT-AREA FROM sale-line NAME OF sale-line IS OMITTED tag IS "t"
    DISPLAY TEXT-AREA  *> expect: [{"weight":0.1,"t":["東","東"]},{"weight":0.1,"t":["東","東"]}]
    JSON GENERATE TEXT-AREA (1:10) FROM Customer COUNT TEXT-LENGTH
        ON EXCEPTION DISPLAY JSON-CODE " " TEXT-LENGTH " " TEXT-AREA (1:10)  *> expect: +000000001 052 {"Customer
        NOT ON EXCEPTION DISPLAY "it fits"
    END-JSON
    STOP RUN.
