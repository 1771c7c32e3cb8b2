      * Reads the open invoices, and reports what each customer owes by
      * how long it is overdue, with the interest that has run up.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. AGED-DEBTS.

       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT INVOICES ASSIGN TO "invoices.dat"
               ORGANIZATION IS LINE SEQUENTIAL
               FILE STATUS IS INVOICES-STATUS.

       DATA DIVISION.
       FILE SECTION.
       FD  INVOICES.
       COPY "invoice.cpy".

       WORKING-STORAGE SECTION.
       01  REPORT-DATE             PIC 9(8) VALUE 20260331.
       01  YEARLY-RATE             PIC V9(4) VALUE .0875.
       01  INVOICES-STATUS         PIC XX.
           88  INVOICE-READ        VALUE "00".
           88  END-OF-INVOICES     VALUE "10".
       01  INVOICE-COUNT           PIC 9(5) VALUE 0.
       01  DISPUTED-COUNT          PIC 9(5) VALUE 0.
       01  CUSTOMER.
           05  CUSTOMER-ID         PIC X(5).
           05  CUSTOMER-NAME       PIC X(22).
       01  DAYS-OVERDUE            PIC S9(5) COMP.
       01  BALANCE                 PIC S9(9)V99 COMP-3.
       01  INTEREST                PIC S9(9)V99 COMP-3.
       01  BAND                    PIC 9 COMP.

      * Four bands of age, and then the interest.
       01  CUSTOMER-SUMS.
           05  CUSTOMER-SUM        PIC S9(9)V99 COMP-3 OCCURS 5.
       01  GRAND-SUMS.
           05  GRAND-SUM           PIC S9(9)V99 COMP-3 OCCURS 5.

       01  HEADING-LINE.
           05  FILLER              PIC X(22) VALUE "CUSTOMER".
           05  FILLER              PIC X(11) VALUE "    NOT DUE".
           05  FILLER              PIC X(11) VALUE "  1-30 DAYS".
           05  FILLER              PIC X(11) VALUE " 31-60 DAYS".
           05  FILLER              PIC X(11) VALUE "    OVER 60".
           05  FILLER              PIC X(11) VALUE "   INTEREST".
       01  RULE-LINE               PIC X(77) VALUE ALL "-".
       01  DETAIL-LINE.
           05  DETAIL-NAME         PIC X(22).
           05  DETAIL-SUM          PIC BZZZ,ZZZ.ZZ OCCURS 5.
       01  SHOWN-DATE              PIC 9999/99/99.
       01  SHOWN-COUNT             PIC Z(4)9.
       01  SHOWN-AMOUNT            PIC $$$,$$$,$$9.99.

       PROCEDURE DIVISION.
       MAIN-LINE.
           OPEN INPUT INVOICES
           PERFORM CHECK-STATUS
           PERFORM PRINT-HEADING
           INITIALIZE GRAND-SUMS
           PERFORM READ-INVOICE
           PERFORM REPORT-CUSTOMER UNTIL END-OF-INVOICES
           PERFORM PRINT-TOTALS
           CLOSE INVOICES
           STOP RUN.

       REPORT-CUSTOMER.
           MOVE INV-CUSTOMER TO CUSTOMER
           INITIALIZE CUSTOMER-SUMS
           PERFORM UNTIL END-OF-INVOICES
                      OR INV-CUSTOMER-ID NOT = CUSTOMER-ID
               PERFORM AGE-INVOICE
               PERFORM READ-INVOICE
           END-PERFORM
           MOVE CUSTOMER-NAME TO DETAIL-NAME
           PERFORM VARYING BAND FROM 1 BY 1 UNTIL BAND > 5
               MOVE CUSTOMER-SUM (BAND) TO DETAIL-SUM (BAND)
               ADD CUSTOMER-SUM (BAND) TO GRAND-SUM (BAND)
           END-PERFORM
           DISPLAY DETAIL-LINE.

       AGE-INVOICE.
           ADD 1 TO INVOICE-COUNT
           SUBTRACT INV-PAID FROM INV-AMOUNT GIVING BALANCE
           COMPUTE DAYS-OVERDUE =
               FUNCTION INTEGER-OF-DATE (REPORT-DATE)
               - FUNCTION INTEGER-OF-DATE (INV-DUE-DATE)
           EVALUATE DAYS-OVERDUE
               WHEN -99999 THRU 0  MOVE 1 TO BAND
               WHEN 1 THRU 30      MOVE 2 TO BAND
               WHEN 31 THRU 60     MOVE 3 TO BAND
               WHEN OTHER          MOVE 4 TO BAND
           END-EVALUATE
           ADD BALANCE TO CUSTOMER-SUM (BAND)
           EVALUATE TRUE
               WHEN INV-DISPUTED
                   ADD 1 TO DISPUTED-COUNT
               WHEN DAYS-OVERDUE > 0
                   COMPUTE INTEREST ROUNDED =
                       BALANCE * YEARLY-RATE * DAYS-OVERDUE / 365
                   ADD INTEREST TO CUSTOMER-SUM (5)
           END-EVALUATE.

       READ-INVOICE.
           READ INVOICES
           PERFORM CHECK-STATUS.

       CHECK-STATUS.
           IF NOT (INVOICE-READ OR END-OF-INVOICES)
               DISPLAY "invoices.dat has status " INVOICES-STATUS
                   UPON SYSERR
               MOVE 8 TO RETURN-CODE
               STOP RUN
           END-IF.

       PRINT-HEADING.
           MOVE REPORT-DATE TO SHOWN-DATE
           DISPLAY "AGED DEBTS AT " SHOWN-DATE
           DISPLAY " "
           DISPLAY HEADING-LINE
           DISPLAY RULE-LINE.

       PRINT-TOTALS.
           MOVE "ALL CUSTOMERS" TO DETAIL-NAME
           MOVE 0 TO BALANCE
           PERFORM VARYING BAND FROM 1 BY 1 UNTIL BAND > 5
               MOVE GRAND-SUM (BAND) TO DETAIL-SUM (BAND)
               ADD GRAND-SUM (BAND) TO BALANCE
           END-PERFORM
           DISPLAY RULE-LINE
           DISPLAY DETAIL-LINE
           DISPLAY " "
           MOVE INVOICE-COUNT TO SHOWN-COUNT
           DISPLAY "INVOICES                     " SHOWN-COUNT
           MOVE DISPUTED-COUNT TO SHOWN-COUNT
           DISPLAY "DISPUTED, SO FREE OF INTEREST" SHOWN-COUNT
           MOVE BALANCE TO SHOWN-AMOUNT
           DISPLAY "OWED WITH INTEREST  " SHOWN-AMOUNT.
