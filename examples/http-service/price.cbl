      * Prices a sale, in dollars unless a currency is named. RATE is
      * another system's program, which gives the rate of exchange.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. PRICE.

       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  EXCHANGE-RATE           PIC 9(3)V9(6) COMP-3.
       01  GROSS                   PIC 9(11)V99 COMP-3.

       LINKAGE SECTION.
       COPY "sale.cpy".

       PROCEDURE DIVISION USING SALE.
           MOVE 0 TO RETURN-CODE DISCOUNT TOTAL
           MOVE SPACES TO PROBLEM
           MOVE 1 TO EXCHANGE-RATE
           IF CURRENCY-CODE NOT = SPACES
               CALL "RATE" USING CURRENCY-CODE EXCHANGE-RATE
               IF RETURN-CODE NOT = 0
                   MOVE "UNKNOWN CURRENCY" TO PROBLEM
                   GOBACK
               END-IF
           END-IF

           COMPUTE GROSS ROUNDED =
               QUANTITY * UNIT-PRICE * EXCHANGE-RATE
               ON SIZE ERROR
                   MOVE "THE SALE IS TOO LARGE" TO PROBLEM
                   MOVE 8 TO RETURN-CODE
                   GOBACK
           END-COMPUTE
           EVALUATE TRUE
               WHEN TRADE-CUSTOMER
                   COMPUTE DISCOUNT ROUNDED = GROSS * .125
               WHEN QUANTITY >= 100
                   COMPUTE DISCOUNT ROUNDED = GROSS * .05
           END-EVALUATE
           SUBTRACT DISCOUNT FROM GROSS GIVING TOTAL
           GOBACK.
