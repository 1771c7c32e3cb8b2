       >>SOURCE FREE
*> Subjects and operators carry on from the left, also in the objects of EVALUATE.
*> cobc lacks: NOT ZERO as an object of EVALUATE
IDENTIFICATION DIVISION.
PROGRAM-ID. ABBREVIATIONS.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 N PIC 9 VALUE 5.
   88 ODD VALUE 1 3 5 7 9.
PROCEDURE DIVISION.
    IF N > 1 AND < 9 AND 6 DISPLAY "between" END-IF     *> expect: between
    IF N = 1 OR NOT 2 AND ODD DISPLAY "not two" END-IF  *> expect: not two
    IF N > 7 OR ZERO DISPLAY "above zero" END-IF        *> expect: above zero
    EVALUATE N ALSO ODD
        WHEN > 5 ALSO ANY DISPLAY "large"
        WHEN NOT 1 THRU 4 ALSO FALSE DISPLAY "even"
        WHEN NOT ZERO ALSO N = 5 DISPLAY "five"         *> expect: five
    END-EVALUATE.
