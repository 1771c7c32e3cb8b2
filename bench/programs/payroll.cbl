      * A payroll in the style of 1974: sections, GO TO, and zoned
      * fields that REDEFINES overlays.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. PAYROLL.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       77  CARD-COUNT              PIC 9(7) VALUE ZERO.
       77  SUB                     PIC 99.
       77  CHECK-SUM               PIC 999.
       77  WORK-QUOTIENT           PIC 9(7).
       77  BAD-CARDS               PIC 9(7) VALUE ZERO.
       01  TIME-CARD.
           02  TC-EMPLOYEE         PIC 9(6) VALUE 100003.
           02  TC-DIGITS REDEFINES TC-EMPLOYEE.
               03  TC-DIGIT        PIC 9 OCCURS 6 TIMES.
           02  TC-DATE             PIC 9(6) VALUE 740101.
           02  TC-DATE-X REDEFINES TC-DATE.
               03  TC-YY           PIC 99.
               03  TC-MM           PIC 99.
               03  TC-DD           PIC 99.
           02  TC-CLASS            PIC 9 VALUE 1.
           02  TC-HOURS            PIC 99V9 VALUE 35.
           02  TC-HOURS-X REDEFINES TC-HOURS PIC XXX.
           02  TC-RATE             PIC 99V99 VALUE 3.25.
       01  SAVED-CARD              PIC X(20).
       01  PAY.
           02  GROSS               PIC S9(5)V99.
           02  TAX                 PIC S9(5)V99.
           02  NET                 PIC S9(5)V99.
           02  OVERTIME            PIC S99V9.
       01  TAX-VALUES.
           02  FILLER              PIC X(9) VALUE "001000000".
           02  FILLER              PIC X(9) VALUE "002000140".
           02  FILLER              PIC X(9) VALUE "003500195".
           02  FILLER              PIC X(9) VALUE "999999270".
       01  TAX-TABLE REDEFINES TAX-VALUES.
           02  BAND OCCURS 4 TIMES.
               03  BAND-TOP        PIC 9(5)V9.
               03  BAND-RATE       PIC V999.
       01  TOTALS.
           02  TOTAL-NET           PIC S9(11)V99 VALUE ZERO.
           02  TOTAL-TAX           PIC S9(11)V99 VALUE ZERO.
       01  PAY-LINE.
           02  PL-EMPLOYEE         PIC 9(6).
           02  FILLER              PIC XX VALUE SPACES.
           02  PL-DATE             PIC 99/99/99.
           02  PL-NET              PIC $$$,$$9.99CR.
       01  SHOWN                   PIC Z(11)9.99.
       PROCEDURE DIVISION.
       A-CONTROL SECTION.
       A-10.
           ADD 1 TO CARD-COUNT.
           IF CARD-COUNT GREATER THAN 1500000 GO TO A-90.
           PERFORM B-NEXT-CARD.
           PERFORM C-CHECK.
           IF CHECK-SUM EQUAL TO ZERO
               ADD 1 TO BAD-CARDS
               GO TO A-10.
           PERFORM D-PAY.
           MOVE TIME-CARD TO SAVED-CARD.
           GO TO A-10.
       A-90.
           MOVE TOTAL-NET TO SHOWN.
           DISPLAY "NET " SHOWN.
           MOVE TOTAL-TAX TO SHOWN.
           DISPLAY "TAX " SHOWN.
           DISPLAY BAD-CARDS " " SAVED-CARD " " PAY-LINE.
           STOP RUN.
       B-NEXT-CARD SECTION.
       B-10.
           ADD 37 TO TC-EMPLOYEE ON SIZE ERROR MOVE 1 TO TC-EMPLOYEE.
           ADD 1 TO TC-CLASS.
           IF TC-CLASS GREATER THAN 3 MOVE 1 TO TC-CLASS.
           ADD .7 TO TC-HOURS.
           IF TC-HOURS GREATER THAN 55 SUBTRACT 25 FROM TC-HOURS.
           ADD .13 TO TC-RATE.
           IF TC-RATE GREATER THAN 9 SUBTRACT 6 FROM TC-RATE.
           ADD 1 TO TC-DD.
           IF TC-DD LESS THAN 29 GO TO B-99.
           MOVE 1 TO TC-DD.
           ADD 1 TO TC-MM.
           IF TC-MM LESS THAN 13 GO TO B-99.
           MOVE 1 TO TC-MM.
           ADD 1 TO TC-YY ON SIZE ERROR MOVE 74 TO TC-YY.
       B-99.
           EXIT.
       C-CHECK SECTION.
       C-10.
           MOVE ZERO TO CHECK-SUM.
           IF TC-HOURS-X NOT NUMERIC GO TO C-99.
           MOVE 1 TO SUB.
       C-20.
           COMPUTE CHECK-SUM = CHECK-SUM + TC-DIGIT (SUB) * SUB.
           ADD 1 TO SUB.
           IF SUB NOT GREATER THAN 6 GO TO C-20.
           DIVIDE 11 INTO CHECK-SUM GIVING WORK-QUOTIENT
               REMAINDER CHECK-SUM.
       C-99.
           EXIT.
       D-PAY SECTION.
       D-10.
           MULTIPLY TC-HOURS BY TC-RATE GIVING GROSS ROUNDED.
           SUBTRACT 40 FROM TC-HOURS GIVING OVERTIME.
           IF OVERTIME NOT POSITIVE GO TO D-50.
           GO TO D-20 D-30 D-50 DEPENDING ON TC-CLASS.
       D-20.
           COMPUTE GROSS ROUNDED = GROSS + OVERTIME * TC-RATE / 2.
           GO TO D-50.
       D-30.
           COMPUTE GROSS ROUNDED = GROSS + OVERTIME * TC-RATE.
       D-50.
           MOVE 1 TO SUB.
       D-60.
           IF GROSS GREATER THAN BAND-TOP (SUB)
               ADD 1 TO SUB
               GO TO D-60.
           MULTIPLY GROSS BY BAND-RATE (SUB) GIVING TAX ROUNDED.
           SUBTRACT TAX FROM GROSS GIVING NET.
           ADD NET TO TOTAL-NET.
           ADD TAX TO TOTAL-TAX.
           MOVE TC-EMPLOYEE TO PL-EMPLOYEE.
           MOVE TC-DATE TO PL-DATE.
           MOVE NET TO PL-NET.
       D-99.
           EXIT.
