// Dates are taken as they are written, with no shift between time zones. Unix times are in UTC.
import { badInput, describe } from '../common/errors.js';
import { option, say } from '../common/message.js';

export const PERIODS = ['day', 'week', 'month', 'quarter', 'year', 'hour', 'weekday'] as const;
export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;

/** What dates are cut to. Weeks are those of ISO 8601, from Monday to Sunday. An `'hour'` is one of the day. */
export type Period = (typeof PERIODS)[number];
/** The order of day, month and year in a date such as `01/02/03`. */
export type DateOrder = (typeof DATE_ORDERS)[number];

export interface DateOptions {
  period: Period;
  dateOrder?: DateOrder;
}

const MAX_DATE_LENGTH = 80;
const DAY_MS = 86_400_000;
/** Spreadsheets count days from the end of 1899. */
const SERIAL_OF_1970 = 25_569;

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
export const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];
const TIME =
  /(?:[T\s,_:]+(?:at )?|^)\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?\s*(?:[ap]\.?m\b\.?)?\s*(?:[a-z]{1,5})?(?:\s*[+-]\d\d?:?\d{0,2})?/i;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;

function isoDay(year: number, month: number, day: number): string | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists && year <= 9999 ? date.toISOString().slice(0, 10) : undefined;
}

/** Two digits stand for 1969 to 2068, as in POSIX. */
const fullYear = (digits: string): number => Number(digits) + (digits.length > 2 ? 0 : +digits < 69 ? 2000 : 1900);

const monthNamed = (name: string): number => MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;

/**
 * The day of a number, by its count of digits: 20220314, a spreadsheet's serial day (5), or a Unix time in seconds (9
 * or 10) or in milliseconds (12 or 13).
 */
function dayOfNumber(text: string): string | undefined {
  const [digits] = text.split('.');
  const number = Number(text);
  // With its time, 20220314 may have the 12 digits of a Unix time in 1976.
  if (/^(\d{8}|\d{14}|(19|20)\d{10})$/.test(digits))
    return isoDay(+text.slice(0, 4), +text.slice(4, 6), +text.slice(6, 8));
  const time = { 5: (number - SERIAL_OF_1970) * DAY_MS, 9: number * 1000, 10: number * 1000, 12: number, 13: number };
  return digits.length in time ? new Date(time[digits.length as 5]).toISOString().slice(0, 10) : undefined;
}

/** A cell without its weekday and its time of day. */
const datePart = (cell: string): string => cell.replace(WEEKDAY, '').replace(TIME, ' ').trim();

/**
 * A cell's day as `2022-03-01`; `undefined` if it is no date. Where the order of its parts is not known yet, its
 * readings in each of `DATE_ORDERS`: `2022-02-01|2022-01-02|`. A reading that is impossible is left empty.
 */
export function dayOf(cell: string, { dateOrder }: Pick<DateOptions, 'dateOrder'> = {}): string | undefined {
  if (cell.length > MAX_DATE_LENGTH) return undefined;
  if (/^\d+(\.\d+)?$/.test(cell)) return dayOfNumber(cell);
  const text = datePart(cell);
  let parts;
  if ((parts = /^(\d{4})(?:[-/.年]\s?(\d\d?)[-/.月]\s?(\d\d?)[.日Z]?|(\d\d)(\d\d)T\d+Z?)$/.exec(text))) {
    return isoDay(+parts[1], +(parts[2] ?? parts[4]), +(parts[3] ?? parts[5]));
  }
  if ((parts = /^(\d\d?)[-/.]\s?(\d\d?)[-/.]\s?(\d{4}|\d\d)\.?$/.exec(text))) {
    const [, first, second, third] = parts;
    if (dateOrder === 'ymd') return isoDay(fullYear(first), +second, +third);
    const dmy = isoDay(fullYear(third), +second, +first);
    const mdy = isoDay(fullYear(third), +first, +second);
    if (dateOrder) return dateOrder === 'dmy' ? dmy : mdy;
    const ymd = third.length === 2 ? isoDay(fullYear(first), +second, +third) : undefined;
    return dmy === mdy && !ymd ? dmy : [dmy, mdy, ymd].join('|');
  }
  if ((parts = /^(\d\d?)(?:st|nd|rd|th)?[-/. ]*(?:of )?([a-z]{3,})[-/., ]*(\d{4}|\d\d)$/i.exec(text))) {
    return isoDay(fullYear(parts[3]), monthNamed(parts[2]), +parts[1]);
  }
  if ((parts = /^([a-z]{3,})[-/. ]+(\d\d?)(?:st|nd|rd|th)?[-/, ]+(\d{4}|\d\d)$/i.exec(text))) {
    return isoDay(fullYear(parts[3]), monthNamed(parts[1]), +parts[2]);
  }
  if ((parts = /^(\d{4})[-/ ]([a-z]{3,})[-/ ](\d\d?)$/i.exec(text))) {
    return isoDay(+parts[1], monthNamed(parts[2]), +parts[3]);
  }
  return undefined;
}

/** The first day of a cell that names only a month or a year, such as `2022-03`, if that tells its period. */
export function firstDayOf(cell: string, period: Period): string | undefined {
  if (period === 'year' && /^\d{4}$/.test(cell)) return isoDay(+cell, 1, 1);
  if (period !== 'month' && period !== 'quarter' && period !== 'year') return undefined;
  // 2022.1 could be January, or an October whose zero was lost.
  if (cell.length > MAX_DATE_LENGTH || /^\d{4}\.\d$/.test(cell)) return undefined;
  const text = datePart(cell);
  let parts = /^(\d{4})[-/.](\d\d?)$/.exec(text);
  if (parts) return isoDay(+parts[1], +parts[2], 1);
  parts = /^([a-z]{3,})[-. ]+(\d{4})$/i.exec(text);
  return parts ? isoDay(+parts[2], monthNamed(parts[1]), 1) : undefined;
}

/** The seconds since midnight of a cell's time; `undefined` if it has none. */
export function timeOf(cell: string): number | undefined {
  const [, hour, minute, second = 0, half] =
    /(?:^|[T\s,_]|\d{4}:)(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))?\s*(?:([ap])\.?m\b)?/i.exec(cell) ??
    /^(?:\d{8}T|(?:19|20)\d{6})(\d\d)(\d\d)(\d\d)?Z?$/.exec(cell) ??
    [];
  if (hour) {
    const hours = half ? (+hour % 12) + (/p/i.test(half) ? 12 : 0) : +hour;
    return hours < 24 && +minute < 60 ? 3600 * hours + 60 * +minute + +second : undefined;
  }
  if (/^\d{5}\.\d+$/.test(cell)) return Math.min(86_399, Math.round((+cell % 1) * 86_400));
  if (/^\d{9,10}(\.\d+)?$/.test(cell)) return +cell % 86_400;
  return /^\d{12,13}$/.test(cell) ? (+cell % DAY_MS) / 1000 : undefined;
}

function periodOf(day: string, period: Period): string {
  const date = new Date(day);
  const weekday = (date.getUTCDay() + 6) % 7;
  if (period === 'weekday') return WEEKDAYS[weekday];
  if (period === 'quarter') return `${day.slice(0, 4)}-Q${Math.floor(date.getUTCMonth() / 3) + 1}`;
  if (period !== 'week') return day.slice(0, period === 'year' ? 4 : period === 'month' ? 7 : 10);
  // A week belongs to the year of its Thursday.
  const thursday = new Date(date.getTime() + (3 - weekday) * DAY_MS);
  const year = thursday.getUTCFullYear();
  const week = Math.floor((thursday.getTime() - Date.UTC(year, 0, 1)) / (7 * DAY_MS)) + 1;
  return `${year}-W${String(week).padStart(2, '0')}`;
}

/** A `dayOf` value's day in each of `DATE_ORDERS`. */
export const daysByOrder = (day: string): string[] => (day.includes('|') ? day.split('|') : [day, day, day]);

/** The indexes in `DATE_ORDERS` of the orders in which all of a column's days exist. */
export function fittingOrders(days: readonly string[]): number[] {
  const readings = days.map(daysByOrder);
  const fits = (order: number): boolean => readings.every((reading) => reading[order]);
  const partsOf = (order: number, length: number): Set<string> =>
    new Set(readings.map((reading) => reading[order].slice(0, length)));
  const fitting = [0, 1].filter(fits);
  if (!fits(2)) return fitting;
  if (fitting.length === 0) return [2];
  // A year of two digits seldom comes first. It may if that part changes least, or if it would otherwise make the same
  // few days of several months, as in 21/03/01, 22/03/01 and 21/04/01.
  const firsts = [...partsOf(2, 4)].map(Number);
  const [years, months, dates] = [4, 7, 10].map((length) => partsOf(fitting[0], length).size);
  const hasFewDays = months > 1 && dates > months && Math.max(...firsts) - Math.min(...firsts) < 10;
  return firsts.length < years || hasFewDays ? [...fitting, 2] : fitting;
}

/**
 * The index in `DATE_ORDERS` of the order that fits a whole column. It throws if none does, or if several do and they
 * give some day a different `meaningOf`, such as another month.
 */
export function orderOf(days: readonly string[], column: string, meaningOf: (day: string) => unknown = String): number {
  const readings = days.map(daysByOrder);
  const fitting = fittingOrders(days);
  if (fitting.length === 0) {
    const [dmy, mdy] = [1, 0].map((unfit) => readings.find((reading) => !reading[unfit])!.find(Boolean));
    throw badInput(
      `The column ${describe(column)} has dates with the day first (${dmy}) and with the month first (${mdy}). ` +
        'Write them in one way.',
    );
  }
  const open = readings.find((reading) => new Set(fitting.map((order) => meaningOf(reading[order]))).size > 1);
  if (!open) return fitting[0];
  const choices = fitting.map((order) => `${DATE_ORDERS[order]} for ${open[order]}`);
  throw badInput(
    say`Day, month and year cannot be told apart in the column ${describe(column)}. Set ${option('dateOrder')} by what one of its dates means: ${choices.join(', or ')}.`,
  );
}

/** The period of each of a column's `dayOf` values. */
export function periodsOf(days: readonly string[], period: Period, column: string): string[] {
  const order = orderOf(days, column, (day) => periodOf(day, period));
  return days.map((day) => periodOf(daysByOrder(day)[order], period));
}
