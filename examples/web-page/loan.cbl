      * Works out the monthly payment of a loan, and its course year by
      * year, with each month's interest rounded to the cent.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. LOAN.

       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  MONTHLY-RATE            PIC 9V9(17) COMP-3.
       01  OWED                    PIC S9(9)V99 COMP-3.
       01  CHARGE                  PIC S9(9)V99 COMP-3.
       01  Y                       PIC 999 COMP.

       LINKAGE SECTION.
       01  TERMS.
           05  PRINCIPAL           PIC 9(8)V99.
           05  YEARLY-PERCENT      PIC 99V999.
           05  YEARS               PIC 99.
       01  SCHEDULE.
           05  PAYMENT             PIC 9(9)V99.
           05  YEAR-COUNT          PIC 99.
           05  LOAN-YEAR           OCCURS 0 TO 99
                                   DEPENDING ON YEAR-COUNT.
               10  INTEREST        PIC 9(9)V99.
               10  BALANCE         PIC 9(9)V99.

       PROCEDURE DIVISION USING TERMS SCHEDULE.
           COMPUTE MONTHLY-RATE ROUNDED = YEARLY-PERCENT / 1200
           IF MONTHLY-RATE = 0
               COMPUTE PAYMENT ROUNDED = PRINCIPAL / (12 * YEARS)
           ELSE
               COMPUTE PAYMENT ROUNDED = PRINCIPAL * MONTHLY-RATE
                   / (1 - 1 / (1 + MONTHLY-RATE) ** (12 * YEARS))
           END-IF

           MOVE PRINCIPAL TO OWED
           MOVE YEARS TO YEAR-COUNT
           PERFORM VARYING Y FROM 1 BY 1 UNTIL Y > YEARS
               MOVE 0 TO INTEREST (Y)
               PERFORM 12 TIMES
                   COMPUTE CHARGE ROUNDED = OWED * MONTHLY-RATE
                   ADD CHARGE TO INTEREST (Y)
                   COMPUTE OWED = OWED + CHARGE - PAYMENT
               END-PERFORM
      *        The last payment settles what rounding has left over.
               IF Y = YEARS OR OWED < 0
                   MOVE 0 TO OWED
               END-IF
               MOVE OWED TO BALANCE (Y)
           END-PERFORM
           GOBACK.
