*> Functions of text nest, take slices, and can be sliced.
IDENTIFICATION DIVISION.
PROGRAM-ID. TEXT-TEST.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 WORDS-OF PIC X(12) VALUE "  Big Cat".
01 BLANKS PIC X(3) VALUE SPACES.
01 I PIC 9(8).
PROCEDURE DIVISION.
    DISPLAY "[" FUNCTION TRIM (WORDS-OF) "]"  *> expect: [Big Cat]
    DISPLAY "[" FUNCTION TRIM (WORDS-OF LEADING) "]"  *> expect: [Big Cat   ]
    DISPLAY "[" FUNCTION TRIM (WORDS-OF TRAILING) "]"  *> expect: [  Big Cat]
    DISPLAY "[" FUNCTION TRIM (BLANKS) "]"  *> expect: []
    DISPLAY "[" FUNCTION UPPER-CASE (FUNCTION TRIM (WORDS-OF)) "]"  *> expect: [BIG CAT]
    DISPLAY "[" FUNCTION LOWER-CASE (WORDS-OF (3:5)) "]"  *> expect: [big c]
    DISPLAY "[" FUNCTION REVERSE (FUNCTION TRIM (WORDS-OF)) (2:4) "]"  *> expect: [aC g]
    DISPLAY "[" FUNCTION CONCATENATE (FUNCTION TRIM (WORDS-OF), "s", 12) "]"  *> expect: [Big Cats12]
    DISPLAY "[" FUNCTION SUBSTITUTE ("abcabc", "a", "xx", "ab", "y") "]"  *> expect: [xxbcxxbc]
    DISPLAY "[" FUNCTION SUBSTITUTE-CASE ("ABCabc", "ab", "-") "]"  *> expect: [-C-c]
    DISPLAY "[" FUNCTION CHAR (66) "]"  *> expect: [A]
    DISPLAY "[" FUNCTION MAX ("b", "abc") "]"  *> expect: [b]
    MOVE FUNCTION ORD ("A") TO I
    DISPLAY I  *> expect: 00000066
    MOVE FUNCTION LENGTH (FUNCTION TRIM (WORDS-OF)) TO I
    DISPLAY I  *> expect: 00000007
    MOVE FUNCTION STORED-CHAR-LENGTH (WORDS-OF) TO I
    DISPLAY I  *> expect: 00000009
    STOP RUN.
