// Figures as the log writes them. Money arrives as exact text, and is a number only for drawing.

const whole = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });
const short = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 4 });
const UNITS = [['d', 86_400_000], ['h', 3_600_000], ['min', 60_000], ['s', 1000], ['ms', 1]];

export const count = (number) => whole.format(number);
export const counted = (number, noun) => `${count(number)} ${noun}${number === 1 ? '' : 's'}`;
export const compact = (number) => short.format(number);
export const height = (money) => parseFloat(money.replaceAll(',', ''));

/** What came for a window after it had closed: "2 late sales and 1 late retraction". */
export function lateInWords({ lateSales, lateRetractions }) {
  return [
    lateSales > 0 && counted(lateSales, 'late sale'),
    lateRetractions > 0 && counted(lateRetractions, 'late retraction'),
  ].filter(Boolean).join(' and ');
}

/** As people say it: "7 h 30 min". */
export function duration(millis) {
  const [unit, size] = UNITS.find(([, each]) => millis >= each) ?? UNITS[3];
  const rest = millis % size;
  return `${count((millis - rest) / size)} ${unit}${rest > 0 ? ` ${duration(rest)}` : ''}`;
}

export const elapsed = (seconds) => (seconds < 120 ? `${count(seconds)} s` : `${count(seconds / 60)} min`);

export function bytes(number) {
  return number < 1e6 ? `${count(number / 1e3)} kB` : `${count(number / 1e6)} MB`;
}

/** "2019-03-26 09:01:02" as "09:01:02". */
export const timeOfDay = (label) => label.slice(label.indexOf(' ') + 1);
