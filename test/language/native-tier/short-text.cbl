       >>SOURCE FREE
*> Short text is compared with padding, classified and appended in place.
IDENTIFICATION DIVISION.
PROGRAM-ID. MAIN.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 SHORT PIC X(3) VALUE "ab".
01 LONG PIC X(19) VALUE "ab".
01 DIGITS PIC X(11) VALUE "01234567899".
01 JOINED PIC X(5) VALUE ALL "-".
01 AT-END PIC 9 VALUE 2.
PROCEDURE DIVISION.
    IF SHORT = LONG AND LONG = "ab" AND LONG NOT = SPACES DISPLAY "equal".  *> expect: equal
    MOVE "x" TO LONG (19:1).
    IF SHORT NOT = LONG AND LONG NOT = SHORT AND LONG > SHORT DISPLAY "tail".  *> expect: tail
    IF DIGITS NUMERIC DISPLAY "digits".  *> expect: digits
    MOVE ":" TO DIGITS (11:1).
    IF DIGITS NOT NUMERIC DISPLAY "above nine".  *> expect: above nine
    MOVE "/9" TO DIGITS (10:2).
    IF DIGITS NOT NUMERIC DISPLAY "below zero".  *> expect: below zero
    STRING SHORT "12" "3" DELIMITED BY SIZE INTO JOINED WITH POINTER AT-END
        ON OVERFLOW DISPLAY JOINED AT-END.  *> expect: -ab 16
