// The escape sequences that take over a terminal and give it back.

export const CSI = "\x1b[";

/** Control+L, by which the user or a host asks for the whole screen to be drawn again. */
export const REDRAW = "\f";

export const PLAIN_STYLE = `${CSI}0m`;
export const HIDE_CURSOR = `${CSI}?25l`;
export const SHOW_CURSOR = `${CSI}?25h`;

/** Goes to the alternate screen. Wrapping is turned off, lest writing the last cell scroll it. */
export const TAKE_OVER = `${CSI}?1049h${CSI}?7l`;
export const GIVE_BACK = `${PLAIN_STYLE}${CSI}?7h${CSI}?1049l${SHOW_CURSOR}`;
