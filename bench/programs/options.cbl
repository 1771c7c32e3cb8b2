      * Prices options on binomial trees, in floating point.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. OPTPRICE.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  TREE.
           05  WORTH               COMP-2 OCCURS 101.
       01  SPOT                    COMP-2.
       01  STRIKE                  COMP-2.
       01  VOLATILITY              COMP-2.
       01  RISE                    COMP-2.
       01  GROWTH                  COMP-2 VALUE 1.0004.
       01  CHANCE                  COMP-2.
       01  PRICE                   COMP-2.
       01  BOOK-VALUE              COMP-2 VALUE 0.
       01  OPTION-NO               PIC 9(4) COMP.
       01  LEVEL-NO                PIC S9(4) COMP.
       01  NODE                    PIC S9(4) COMP.
       01  SHOWN                   PIC Z(8)9.99.
       PROCEDURE DIVISION.
           PERFORM PRICE-OPTION VARYING OPTION-NO FROM 1 BY 1
               UNTIL OPTION-NO > 200
           COMPUTE SHOWN ROUNDED = BOOK-VALUE
           DISPLAY SHOWN
           STOP RUN.
       PRICE-OPTION.
           COMPUTE SPOT = 80 + OPTION-NO / 5
           MOVE 100 TO STRIKE
           COMPUTE VOLATILITY = .15 + OPTION-NO / 1000
           COMPUTE RISE = 1 + VOLATILITY * FUNCTION SQRT (.01)
           COMPUTE CHANCE = (GROWTH - 1 / RISE) / (RISE - 1 / RISE)
           COMPUTE PRICE = SPOT / RISE ** 100
           PERFORM VARYING NODE FROM 1 BY 1 UNTIL NODE > 101
               IF PRICE > STRIKE
                   COMPUTE WORTH (NODE) = PRICE - STRIKE
               ELSE
                   MOVE 0 TO WORTH (NODE)
               END-IF
               COMPUTE PRICE = PRICE * RISE * RISE
           END-PERFORM
           PERFORM VARYING LEVEL-NO FROM 100 BY -1 UNTIL LEVEL-NO < 1
               PERFORM VARYING NODE FROM 1 BY 1 UNTIL NODE > LEVEL-NO
                   COMPUTE WORTH (NODE) = (CHANCE * WORTH (NODE + 1)
                       + (1 - CHANCE) * WORTH (NODE)) / GROWTH
               END-PERFORM
           END-PERFORM
           ADD WORTH (1) TO BOOK-VALUE.
