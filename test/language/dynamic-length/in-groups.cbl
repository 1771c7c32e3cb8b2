       >>SOURCE FREE
*> Each occurrence has a length of its own, which JSON keeps.
*> cobc lacks: dynamic-length items
IDENTIFICATION DIVISION.
PROGRAM-ID. IN-GROUPS.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 NOTES.
   05 NOTE OCCURS 2.
      10 WORDING PIC X DYNAMIC LENGTH.
01 DOCUMENT PIC X DYNAMIC LENGTH.
01 LONG-TEXT PIC X(5000).
PROCEDURE DIVISION.
    MOVE '{"notes":{"note":[{"wording":"a "},{"wording":""}]}}' TO DOCUMENT
    JSON PARSE DOCUMENT INTO NOTES
    MOVE NOTE (1) TO NOTE (2)
    MOVE "bcd" TO WORDING (1)
    JSON GENERATE DOCUMENT FROM NOTES
    DISPLAY DOCUMENT "|"  *> expect: {"NOTES":{"NOTE":[{"WORDING":"bcd"},{"WORDING":"a "}]}}|
    MOVE LONG-TEXT TO WORDING (2).  *> fails: needs 5000 bytes, and has 4096
