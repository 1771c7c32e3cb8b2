*> UNSTRING reports each field, its delimiter and its length, and stops where the source does.
IDENTIFICATION DIVISION.
PROGRAM-ID. DELIMITERS-TEST.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 SOURCE-TEXT PIC X(12) VALUE "ab,,cde   fg".
01 FIELDS VALUE ALL ".".
   05 ENTRY-OF OCCURS 5.
      10 F PIC X(3).
      10 D PIC X(2).
      10 C PIC 9.
01 N PIC 9 VALUE 1.
PROCEDURE DIVISION.
    UNSTRING SOURCE-TEXT DELIMITED BY "," OR ALL SPACE
        INTO F (1) DELIMITER IN D (1) COUNT IN C (1)
             F (2) DELIMITER IN D (2) COUNT IN C (2)
             F (3) DELIMITER IN D (3) COUNT IN C (3)
             F (4) DELIMITER IN D (4) COUNT IN C (4)
             F (5) DELIMITER IN D (5) COUNT IN C (5)
        TALLYING IN N
    DISPLAY FIELDS " " N  *> expect: ab , 2   , 0cde  3fg   2...... 5
    STOP RUN.
