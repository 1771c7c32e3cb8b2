/** The service behind FUNCTION RANDOM gives its fraction as an integer of this many digits. */
export const RANDOM_PLACES = 17;
