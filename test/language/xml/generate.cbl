       >>SOURCE FREE
*> Elements, attributes, content, names and namespaces.
*> cobc differs: XML GENERATE writes a number in an attribute as it does in an element, rather than as its stored bytes.
IDENTIFICATION DIVISION.
PROGRAM-ID. GENERATE-TEST.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 Parcel.
   05 code-number PIC 9(4) VALUE 17.
   05 label-text PIC X(9) VALUE "a<b & c>".
   05 size-of.
      10 weight PIC S99V9 VALUE -1.5.
      10 units PIC XX VALUE "kg".
   05 2nd-note PIC X(3).
   05 price PIC ZZ9.99 VALUE 4.5.
01 TEXT-AREA PIC X(200).
01 TEXT-LENGTH PIC 999.
PROCEDURE DIVISION.
    XML GENERATE TEXT-AREA FROM Parcel COUNT IN TEXT-LENGTH SUPPRESS size-of price
    DISPLAY TEXT-AREA (1:TEXT-LENGTH)
    *> expect: <Parcel><code-number>17</code-number><label-text>a&lt;b &amp; c&gt;</label-text><_2nd-note> </_2nd-note></Parcel>
    XML GENERATE TEXT-AREA FROM size-of WITH ATTRIBUTES
    DISPLAY TEXT-AREA  *> expect: <size-of weight="-1.5" units="kg"/>
    *> cobc shows: <size-of weight="01u" units="kg"/>
    XML GENERATE TEXT-AREA FROM size-of NAME OF size-of IS "w" TYPE OF weight IS CONTENT units IS ATTRIBUTE
    DISPLAY TEXT-AREA  *> expect: <w units="kg">-1.5</w>
    XML GENERATE TEXT-AREA FROM Parcel SUPPRESS code-number label-text size-of EVERY NONNUMERIC ELEMENT WHEN SPACES
    DISPLAY TEXT-AREA  *> expect: <Parcel><price>  4.50</price></Parcel>
    XML GENERATE TEXT-AREA FROM units NAMESPACE "urn:post" NAMESPACE-PREFIX "p"
    DISPLAY TEXT-AREA  *> expect: <p:units xmlns:p="urn:post">kg</p:units>
    STOP RUN.
