// Small programs that several tests share.

import { program } from "../support/run.ts";

export const RECORDS = `
01 TPSVCDEF-REC. COPY TPSVCDEF.
01 TPTYPE-REC. COPY TPTYPE.
01 TPSTATUS-REC. COPY TPSTATUS.
01 TPSVCRET-REC. COPY TPSVCRET.
01 TPTRXDEF-REC. COPY TPTRXDEF.
`;

/** A service that receives up to 20 bytes in DATA-REC, does something, and sends them back. */
export const service = (statements: string) =>
  program(
    `${RECORDS} 01 DATA-REC PIC X(20).`,
    `MOVE SPACES TO DATA-REC MOVE 20 TO LEN
     CALL "TPSVCSTART" USING TPSVCDEF-REC TPTYPE-REC DATA-REC TPSTATUS-REC
     ${statements}
     COPY TPRETURN.`,
  );

export const TOUPPER = service("MOVE FUNCTION UPPER-CASE(DATA-REC) TO DATA-REC");

/** A client that sends "hello" to a service, and shows the status and the reply. */
export const client = (name: string) =>
  program(
    `${RECORDS} 01 DATA-REC PIC X(5) VALUE "hello". 01 SHOWN PIC 99.`,
    `MOVE "${name}" TO SERVICE-NAME MOVE "STRING" TO REC-TYPE MOVE 5 TO LEN
     CALL "TPCALL" USING TPSVCDEF-REC TPTYPE-REC DATA-REC TPTYPE-REC DATA-REC TPSTATUS-REC
     MOVE TP-STATUS TO SHOWN DISPLAY SHOWN " " DATA-REC.`,
  );
