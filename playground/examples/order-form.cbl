      *> A form. Tab and the arrows move, Enter prices the order,
      *> F2 starts another and F3 ends.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. ORDER-FORM.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       SPECIAL-NAMES.
           CRT STATUS IS KEY-PRESSED.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       COPY screenio.
       01  KEY-PRESSED            PIC 9(4) VALUE 0.
       01  SALE.
           05  CUSTOMER           PIC X(30).
           05  SALE-LINE OCCURS 4 INDEXED BY L.
               10  ARTICLE        PIC X(24).
               10  QUANTITY       PIC 9(3).
               10  UNIT-PRICE     PIC 9(4)V99.
               10  AMOUNT         PIC 9(7)V99.
           05  TOTAL              PIC 9(8)V99.

       SCREEN SECTION.
       01  ORDER-SCREEN BLANK SCREEN
               BACKGROUND-COLOR COB-COLOR-BLUE
               FOREGROUND-COLOR COB-COLOR-WHITE.
           05  LINE 1 COLUMN 1 PIC X(80) VALUE "  NEW ORDER"
               REVERSE-VIDEO.
           05  LINE 3 COLUMN 3 VALUE "Customer".
           05  COLUMN PLUS 3 PIC X(30) USING CUSTOMER
               REQUIRED HIGHLIGHT.
           05  LINE 5 UNDERLINE.
               10  COLUMN 3 VALUE "Article".
               10  COLUMN 30 VALUE "Qty".
               10  COLUMN 39 VALUE "Price".
               10  COLUMN 53 VALUE "Amount".
           05  LINE PLUS 1 OCCURS 4.
               10  COLUMN 3 PIC X(24) USING ARTICLE HIGHLIGHT.
               10  COLUMN 30 PIC ZZZ USING QUANTITY HIGHLIGHT.
               10  COLUMN 36 PIC Z,ZZZ.ZZ USING UNIT-PRICE HIGHLIGHT.
               10  COLUMN 47 PIC Z,ZZZ,ZZZ.ZZ FROM AMOUNT.
           05  LINE PLUS 2 COLUMN 39 VALUE "Total".
           05  COLUMN 45 PIC $$$,$$$,$$9.99 FROM TOTAL
               FOREGROUND-COLOR COB-COLOR-YELLOW HIGHLIGHT.
           05  LINE 14 COLUMN 3 REVERSE-VIDEO
               VALUE "Tab next field   Enter price   F2 new   F3 end".

       PROCEDURE DIVISION.
           PERFORM UNTIL KEY-PRESSED = COB-SCR-F3
               DISPLAY ORDER-SCREEN
               ACCEPT ORDER-SCREEN
               IF KEY-PRESSED = COB-SCR-F2
                   INITIALIZE SALE
               END-IF
               PERFORM PRICE-ORDER
           END-PERFORM
           STOP RUN.

       PRICE-ORDER.
           MOVE 0 TO TOTAL
           PERFORM VARYING L FROM 1 BY 1 UNTIL L > 4
               COMPUTE AMOUNT (L) = QUANTITY (L) * UNIT-PRICE (L)
               ADD AMOUNT (L) TO TOTAL
           END-PERFORM.
