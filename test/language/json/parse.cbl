       >>SOURCE FREE
*> Names match in any letter case and any order, and numbers keep every digit.
*> cobc lacks: JSON, as Debian builds it
IDENTIFICATION DIVISION.
PROGRAM-ID. PARSE-TEST.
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
    STRING '{"SALE": {"line-count": 3, "total": 99999999999999999999.99, "Discount": " 2.5e-1 ",'
           '"customer": {"vip": false, "n": "A\u00e9\n"}, "id-number": 7, "note": 12,'
           '"sale-line": [{"weight": 2, "tag": ["京都", "x"]}, null, {"weight": -1e3, "tag": ["", ""]}]}}'
        DELIMITED BY SIZE INTO TEXT-AREA
    JSON PARSE TEXT-AREA INTO Sale
        IGNORING JSON NULL FOR sale-line
        NAME full-name IS "n"
        CONVERTING vip FROM JSON BOOLEAN USING is-vip
        ON EXCEPTION DISPLAY "failed"
    END-JSON
    DISPLAY JSON-CODE JSON-STATUS  *> expect: +000000000+000000000
    JSON GENERATE TEXT-AREA FROM Sale SUPPRESS sale-line Customer
    DISPLAY TEXT-AREA
    *> expect: {"Sale":{"id-number":7,"total":99999999999999999999.99,"discount":0.25,"note":"12","line-count":3}}
    JSON GENERATE TEXT-AREA FROM Sale SUPPRESS id-number total discount note line-count weight
    DISPLAY TEXT-AREA
    *> expect: {"Sale":{"Customer":{"full-name":"Aé\n","vip":"N"},"sale-line":[{"tag":["京都","x"]},{"tag":["東","東"]},{"tag":[" "," "]}]}}
    DISPLAY weight (3).  *> expect: -1000
