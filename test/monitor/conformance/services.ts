import type { Chapter } from "./programs.ts";

/** A case in which a service goes wrong. */
const wrong = (name: string, service: string) => ({
  name: `TPESVCERR: ${name}`,
  client: `MOVE "${service}" TO SERVICE-NAME
    PERFORM DO-CALL *> = TPESVCERR
    PERFORM DO-ACALL *> = TPOK
    PERFORM DO-GETRPLY *> = TPESVCERR`,
});

export const services: Chapter = {
  services: {
    JOINER: {
      code: `MOVE "TPINITIALIZE" TO ROUTINE PERFORM DO-TP MOVE "TPTERM" TO ROUTINE PERFORM DO-TP GO TO REPLY-TRAIL`,
    },
    EARLY: {
      bare: true,
      code: `MOVE "UPPER" TO SERVICE-NAME PERFORM DO-CALL PERFORM DO-UNADVERTISE
        SET OWN-TYPES TO TRUE MOVE 0 TO LEN OF INCOMING-TYPE PERFORM DO-SVCSTART
        SET OWN-TYPES TO FALSE PERFORM DO-SVCSTART PERFORM DO-SVCSTART GO TO REPLY-TRAIL`,
    },
    NARROW: {
      bare: true,
      code: `SET OWN-TYPES TO TRUE MOVE 2 TO LEN OF INCOMING-TYPE PERFORM DO-SVCSTART SET OWN-TYPES TO FALSE
        IF TPTRUNCATE OF INCOMING-TYPE AND TPREQRSP AND TPREPLY AND TPNOTRAN OF TPSVCDEF-REC GO TO REPLY-TRAIL END-IF`,
    },
    SILENT: { code: "EXIT PROGRAM" },
    STOPPER: { code: "STOP RUN" },
    CRASHER: { code: `CALL "NOWHERE"` },
    MUDDLER: { code: "SET OWN-TYPES X-OCTET OF TPTYPE-REC TO TRUE MOVE -1 TO LEN OF TPTYPE-REC" },
    FORGETFUL: { code: `MOVE "UPPER" TO SERVICE-NAME PERFORM DO-ACALL` },
    DESERTER: { code: `MOVE "LISTENER" TO SERVICE-NAME SET TPSENDONLY TO TRUE PERFORM DO-CONNECT` },
    UNFINISHED: { code: "PERFORM OPEN-AND-BEGIN" },
    ODD: { code: `MOVE 9 TO TP-RETURN-VAL MOVE "odd" TO DATA-REC` },
    TALLY: {
      code: `ADD 1 TO SAVED(1) MOVE SAVED(1) TO APPL-CODE IF INCOMING = "exit" SET TPEXIT TO TRUE END-IF`,
    },
    RELAY: {
      code: `MOVE INCOMING TO SERVICE-NAME MOVE "on" TO DATA-REC PERFORM PREPARE COPY TPFORWAR. FORWARDED. EXIT`,
    },
    NESTER: {
      code: `MOVE "REFUSER" TO SERVICE-NAME SET TPNOTIME OF TPSVCDEF-REC TO TRUE PERFORM DO-CALL GO TO REPLY-TRAIL`,
    },
    OFFER: {
      code: "UNSTRING INCOMING DELIMITED BY '=' INTO NAME-GIVEN PROGRAM-GIVEN PERFORM DO-ADVERTISE GO TO REPLY-TRAIL",
    },
    WITHDRAW: { code: "MOVE INCOMING TO NAME-GIVEN PERFORM DO-UNADVERTISE GO TO REPLY-TRAIL" },
    FLOOD: {
      code: `MOVE "ODD" TO PROGRAM-GIVEN SET QUIET TO TRUE
        PERFORM WITH TEST AFTER VARYING SAVED(1) FROM 1 BY 1 UNTIL NOT TPOK
          MOVE SAVED(1) TO N MOVE N TO NAME-GIVEN PERFORM DO-ADVERTISE
        END-PERFORM
        SET QUIET TO FALSE PERFORM NOTE-STATUS SET QUIET TO TRUE
        PERFORM VARYING SAVED(1) FROM SAVED(1) BY -1 UNTIL SAVED(1) = 0
          MOVE SAVED(1) TO N MOVE N TO NAME-GIVEN PERFORM DO-UNADVERTISE
        END-PERFORM
        GO TO REPLY-TRAIL`,
    },
  },
  cases: [
    {
      name: "TPSVCSTART comes first, needs room, and comes once",
      client: `MOVE "EARLY" TO SERVICE-NAME PERFORM DO-CALL *> = TPOK TPEPROTO TPEPROTO TPEINVAL TPOK TPEPROTO`,
    },
    {
      name: "TPSVCSTART cuts the request to LEN, and says how the service was called",
      client: `MOVE "NARROW" TO SERVICE-NAME MOVE "abc" TO DATA-REC PERFORM DO-CALL *> = TPOK TPOK ab`,
    },
    {
      name: "a client has no service routines, and its TPRETURN does nothing",
      client: `PERFORM DO-SVCSTART *> = TPEPROTO
        MOVE "NEW" TO NAME-GIVEN MOVE "CLIENT" TO PROGRAM-GIVEN
        PERFORM DO-ADVERTISE *> = TPEPROTO
        PERFORM DO-UNADVERTISE *> = TPEPROTO
        CALL "TPRETURN" USING TPSVCRET-REC TPTYPE-REC DATA-REC
        DISPLAY "still here" *> = still here`,
    },
    wrong("no TPRETURN", "SILENT"),
    wrong("STOP RUN", "STOPPER"),
    wrong("a run-time error", "CRASHER"),
    wrong("bad arguments to TPRETURN", "MUDDLER"),
    wrong("a reply left unfetched", "FORGETFUL"),
    wrong("its own transaction left open", "UNFINISHED"),
    {
      name: "TPESVCERR: a conversation left open, whose other end gets TPEV-DISCONIMM",
      client: `MOVE "DESERTER" TO SERVICE-NAME PERFORM DO-CALL *> = TPESVCERR
        PERFORM READ-POST *> = TPOK TPEV-DISCONIMM TPEBADDESC`,
    },
    {
      name: "any other TP-RETURN-VAL is TPFAIL",
      client: `MOVE "ODD" TO SERVICE-NAME PERFORM DO-CALL *> = TPESVCFAIL odd`,
    },
    {
      name: "storage lasts from one request to the next, until TPEXIT",
      profile: "tight",
      client: `MOVE "TALLY" TO SERVICE-NAME SET TPNOTIME OF TPSVCDEF-REC TO TRUE
        PERFORM DO-CALL *> = TPOK 1
        MOVE "exit" TO DATA-REC PERFORM DO-CALL *> = TPESVCFAIL 2
        MOVE "again" TO DATA-REC PERFORM DO-CALL *> = TPOK 1`,
    },
    {
      name: "a service may call another of its own server, though that has one instance",
      profile: "tight",
      client: `MOVE "NESTER" TO SERVICE-NAME SET TPNOTIME OF TPSVCDEF-REC TO TRUE
        PERFORM DO-CALL *> = TPOK TPESVCFAIL no 3`,
    },
    {
      name: "TPFORWAR leaves the reply to another service",
      client: `MOVE "RELAY" TO SERVICE-NAME
        MOVE "UPPER" TO DATA-REC PERFORM DO-CALL *> = TPOK ON 7
        MOVE "REFUSER" TO DATA-REC PERFORM DO-CALL *> = TPESVCFAIL no 3
        MOVE "NOBODY" TO DATA-REC PERFORM DO-CALL *> = TPESVCERR`,
    },
    {
      name: "a name is advertised, advertised again, refused for another program, and withdrawn",
      client: `MOVE "OFFER" TO SERVICE-NAME MOVE "EXTRA=ODD" TO DATA-REC PERFORM DO-CALL *> = TPOK TPOK
        PERFORM DO-CALL *> = TPOK TPOK
        MOVE "EXTRA=REFUSER" TO DATA-REC PERFORM DO-CALL *> = TPOK TPEMATCH
        MOVE "EXTRA" TO SERVICE-NAME DATA-REC PERFORM DO-CALL *> = TPESVCFAIL odd
        MOVE "WITHDRAW" TO SERVICE-NAME PERFORM DO-CALL *> = TPOK TPOK
        PERFORM DO-CALL *> = TPOK TPENOENT
        MOVE "EXTRA" TO SERVICE-NAME PERFORM DO-CALL *> = TPENOENT`,
    },
    {
      name: "an advertised name is cut to 15 characters",
      client: `MOVE "OFFER" TO SERVICE-NAME MOVE "ABCDEFGHIJKLMNOPQ=ODD" TO DATA-REC PERFORM DO-CALL *> = TPOK TPEMATCH`,
    },
    {
      name: "TPEINVAL from advertising: a blank name, or no such program",
      client: `MOVE "OFFER" TO SERVICE-NAME MOVE "=ODD" TO DATA-REC PERFORM DO-CALL *> = TPOK TPEINVAL
        MOVE "EXTRA= =" TO DATA-REC PERFORM DO-CALL *> = TPOK TPEINVAL
        MOVE "EXTRA=NOWHERE" TO DATA-REC PERFORM DO-CALL *> = TPOK TPEINVAL
        MOVE "WITHDRAW" TO SERVICE-NAME MOVE SPACES TO DATA-REC PERFORM DO-CALL *> = TPOK TPEINVAL`,
    },
    {
      name: "TPELIMIT from advertising",
      client: `MOVE "FLOOD" TO SERVICE-NAME PERFORM DO-CALL *> = TPOK TPELIMIT`,
    },
  ],
};
