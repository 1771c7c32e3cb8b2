*> Each delimiter is found in the subject as it was before the statement changed it.
*> cobc differs: INSPECT looks for a BEFORE delimiter from the start of the item even with AFTER, as the standard says.
IDENTIFICATION DIVISION.
PROGRAM-ID. BEFORE-AND-AFTER-TEST.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 SUBJECT PIC X(9).
01 N PIC 9 VALUE 0.
PROCEDURE DIVISION.
    MOVE "A(AA)A(A)" TO SUBJECT
    INSPECT SUBJECT REPLACING ALL "A" BY "x" AFTER "(" BEFORE ")"
    DISPLAY SUBJECT  *> expect: A(xx)A(A)
    INSPECT SUBJECT REPLACING CHARACTERS BY "-" AFTER "?"
    DISPLAY SUBJECT  *> expect: A(xx)A(A)
    INSPECT SUBJECT TALLYING N FOR CHARACTERS BEFORE "?"
    DISPLAY N  *> expect: 9
    INSPECT SUBJECT REPLACING ALL ")" BY "]" ALL "A" BY "b" AFTER ")"
    DISPLAY SUBJECT  *> expect: A(xx]b(b]

    MOVE ")A(AA)AAA" TO SUBJECT
    INSPECT SUBJECT REPLACING ALL "A" BY "x" AFTER "(" BEFORE ")"
    DISPLAY SUBJECT  *> expect: )A(AA)AAA
                     *> cobc shows: )A(xx)AAA
    STOP RUN.
