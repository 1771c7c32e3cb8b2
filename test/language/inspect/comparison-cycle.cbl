*> Phrases compete position by position, not one after another.
*> cobc differs: The phrases of INSPECT compete at each position, as the standard says; GnuCOBOL applies them one after another.
IDENTIFICATION DIVISION.
PROGRAM-ID. COMPARISON-CYCLE-TEST.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 SUBJECT PIC X(8).
01 COUNTS.
   05 A PIC 9.
   05 B PIC 9.
   05 C PIC 9.
PROCEDURE DIVISION.
    MOVE "ABCABCBC" TO SUBJECT
    MOVE ZEROS TO COUNTS
    INSPECT SUBJECT TALLYING A FOR ALL "BC" B FOR ALL "AB" C FOR CHARACTERS
    DISPLAY COUNTS  *> expect: 122
                    *> cobc shows: 302
    INSPECT SUBJECT REPLACING ALL "BC" BY "yz" "AB" BY "BC" FIRST "C" BY "-"
    DISPLAY SUBJECT  *> expect: BC-BCCyz
                     *> cobc shows: AyzAyzyz

    MOVE "00110011" TO SUBJECT
    MOVE ZEROS TO COUNTS
    INSPECT SUBJECT TALLYING A FOR LEADING "0" B FOR LEADING "1" C FOR ALL "0"
    DISPLAY COUNTS  *> expect: 202

    INSPECT SUBJECT REPLACING ALL "0" BY "1" "1" BY "0"
    DISPLAY SUBJECT  *> expect: 11001100
    STOP RUN.
