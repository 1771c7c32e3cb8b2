import type { Chapter } from "./programs.ts";

const put = (text: string) => `MOVE "${text}" TO DATA-REC PERFORM DO-ENQUEUE *> = TPOK\n`;
const take = (...texts: string[]) => texts.map((text) => `PERFORM DO-DEQUEUE *> = TPOK ${text}\n`).join("");
const EMPTY = "PERFORM DO-DEQUEUE *> = TPEDIAGNOSTIC-11\n";

export const queues: Chapter = {
  services: {
    CONSUMER: { far: true, code: "PERFORM USE-QUEUE PERFORM DO-DEQUEUE GO TO REPLY-TRAIL" },
  },
  cases: [
    {
      name: "a queue serves by priority, and then in order",
      client: `PERFORM USE-QUEUE ${put("a")} ${put("b")}
        SET TPQPRIORITY TO TRUE MOVE 90 TO PRIORITY ${put("urgent")}
        MOVE 101 TO PRIORITY PERFORM DO-ENQUEUE *> = TPEINVAL
        ${take("urgent")} DISPLAY PRIORITY *> = +0000000090
        ${take("a", "b")} ${EMPTY}`,
    },
    {
      name: "TPQTOP and TPQBEFOREMSGID jump the queue",
      client: `PERFORM USE-QUEUE ${put("c")} SET TPQMSGID TO TRUE ${put("f")}
        SET TPQNOMSGID TPQBEFOREMSGID TO TRUE ${put("d")} ${put("e")}
        MOVE "nothing" TO MSGID PERFORM DO-ENQUEUE *> = TPEDIAGNOSTIC-5
        SET TPQTOP TO TRUE ${put("b")} ${put("a")} ${take("a", "b", "c", "d", "e", "f")}`,
    },
    {
      name: "a message is picked by its id or its correlation, peeked at, and comes with its labels",
      client: `PERFORM USE-QUEUE ${put("a")}
        SET TPQCORRID TPQREPLYQ TO TRUE MOVE "order 7" TO CORRID MOVE "BACK" TO REPLYQUEUE ${put("b")}
        PERFORM USE-QUEUE SET TPQMSGID TO TRUE ${put("c")}
        SET TPQGETBYMSGID TO TRUE ${take("c")} ${EMPTY}
        SET TPQGETBYCORRID TPQPEEK TO TRUE MOVE "order 7" TO CORRID ${take("b")}
        IF TPQREPLYQ AND TPQNOFAILUREQ DISPLAY REPLYQUEUE END-IF *> = BACK
        PERFORM USE-QUEUE ${take("a", "b")}`,
    },
    {
      name: "a message is held back until its time, and TPQWAIT waits for it",
      client: `PERFORM USE-QUEUE SET TPQTIME-REL TO TRUE MOVE 3600 TO DEQ-TIME ${put("in an hour")} ${EMPTY}
        SET TPQTIME-ABS TO TRUE ${put("since 1970")} ${take("since 1970")}
        SET TPQTIME-REL TPQWAIT TO TRUE MOVE 1 TO DEQ-TIME ${put("in a second")} ${take("in a second")}`,
    },
    {
      name: "queues refuse: no such space or queue, no room, no message in time, another type",
      profile: "tight",
      client: `PERFORM USE-QUEUE MOVE "NONE" TO QSPACE-NAME PERFORM DO-ENQUEUE *> = TPENOENT
        PERFORM USE-QUEUE MOVE "NONE" TO QNAME PERFORM DO-ENQUEUE *> = TPEDIAGNOSTIC-10
        PERFORM USE-QUEUE ${put("a")} ${put("b")} PERFORM DO-ENQUEUE *> = TPEDIAGNOSTIC-13
        SET TPNOCHANGE OF TPQUEDEF-REC TO TRUE PERFORM DO-DEQUEUE *> = TPEOTYPE
        PERFORM USE-QUEUE ${take("a", "b")} SET TPQWAIT TO TRUE PERFORM DO-DEQUEUE *> = TPETIME`,
    },
    {
      name: "what a transaction enqueues is its own until it commits",
      client: `PERFORM USE-QUEUE PERFORM OPEN-AND-BEGIN ${put("a")} ${put("b")}
        MOVE "CONSUMER" TO SERVICE-NAME PERFORM DO-CALL *> = TPOK TPOK a
        SET TPNOTRAN OF TPSVCDEF-REC TO TRUE PERFORM DO-CALL *> = TPOK TPEDIAGNOSTIC-11
        PERFORM DO-COMMIT *> = TX-OK
        PERFORM OPEN-AND-BEGIN ${put("c")} PERFORM DO-ROLLBACK *> = TX-OK
        ${take("b")} ${EMPTY}`,
    },
    {
      name: "others pass over a message that a transaction has taken, and a rollback puts it back",
      client: `PERFORM USE-QUEUE ${put("a")} ${put("b")} PERFORM OPEN-AND-BEGIN ${take("a")}
        MOVE "CONSUMER" TO SERVICE-NAME SET TPNOTRAN OF TPSVCDEF-REC TO TRUE PERFORM DO-CALL *> = TPOK TPOK b
        PERFORM DO-ROLLBACK *> = TX-OK
        SET TPQWAIT TO TRUE ${take("a")} SET TPQNOWAIT TO TRUE ${EMPTY}`,
    },
  ],
};
